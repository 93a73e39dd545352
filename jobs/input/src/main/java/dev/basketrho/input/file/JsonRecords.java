package dev.basketrho.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CsvScanner;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines, or one array of objects or of lists. */
@Internal
public final class JsonRecords {
    private static final ObjectMapper JSON = new ObjectMapper(new JsonFactoryBuilder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(RecordFlattener.MAX_DEPTH)
                            .maxStringLength(CsvScanner.MAX_RECORD_BYTES)
                            .build())
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final ObjectReader ONE_LINE =
            JSON.readerFor(Object.class).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Pattern START = Pattern.compile("\\uFEFF?\\s*[\\[{]");

    private static final Pattern FIRST_LIST =
            Pattern.compile("\\{(?:\\s*\"\\w+\"\\s*:[^,\\[{]*,){0,8}\\s*\"(\\w+)\"\\s*:\\s*\\[\\s*\\{");

    private static final String EXPORT_AGAIN = "export it again";
    private static final String EXPORT_AS_LINES = "export it again, with one whole object on each line";

    private JsonRecords() {}

    static void read(Path file, String source, RecordFlattener out) throws IOException {
        String head = new String(FileBytes.read(file, 0, 1 << 16), UTF_8)
                .replace("\uFEFF", "")
                .stripLeading();
        Matcher list = FIRST_LIST.matcher(head);
        if (list.lookingAt()
                && NestedItems.namesRecords(list.group(1))
                && !isWhole(head.lines().findFirst().orElse(""))) {
            readAnswers(file, source, list.group(1), out);
        } else if (head.startsWith("[") || head.matches("(?s)\\{[ \\t]*[\\r\\n].*")) {
            readDocuments(file, source, out);
        } else {
            readLines(file, source, out);
        }
    }

    private static boolean isWhole(String line) {
        try {
            return parse(line.getBytes(UTF_8)) != null;
        } catch (IOException goesOn) {
            return false;
        }
    }

    /** An API's answer, as in {"orders": [...]}, may be of any length, so its records are taken one by one. */
    private static void readAnswers(Path file, String source, String listName, RecordFlattener out) throws IOException {
        forEachToken(JSON.createParser(file.toFile()), source, EXPORT_AGAIN, (parser, token) -> {
            int depth = parser.getParsingContext().getNestingDepth();
            if (token.isStructStart() && depth == 2 && !listName.equals(parser.currentName())) {
                parser.skipChildren();
            } else if (token == JsonToken.START_OBJECT && depth == 3) {
                out.add(parser.currentLocation().getLineNr(), JSON.readValue(parser, Map.class));
            }
        });
    }

    /** Takes the parser's current token. It may read on to the end of the value that the token starts. */
    private interface TokenConsumer {
        void accept(JsonParser parser, JsonToken token) throws IOException;
    }

    /** Closes the parser. Invalid JSON ends the reading, with an error that gives its line and the remedy. */
    private static void forEachToken(JsonParser parser, String source, String remedy, TokenConsumer consumer)
            throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                consumer.accept(parser, token);
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    source + ", line " + parser.currentLocation().getLineNr() + ": " + describe(e, remedy) + ".", e);
        } finally {
            parser.close();
        }
    }

    private static void readLines(Path file, String source, RecordFlattener out) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            long number = 1;
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                int from = 0;
                for (int at = 0; at < read; at++) {
                    // A bare CR ends a line only after an object, so that CR LF is one break.
                    if (block[at] == '\n'
                            || (block[at] == '{' && at > 1 && block[at - 1] == '\r' && block[at - 2] == '}')) {
                        line.write(block, from, at - from);
                        from = block[at] == '\n' ? at + 1 : at;
                        addLine(line, number++, out);
                    }
                }
                line.write(block, from, read - from);
                if (line.size() > CsvScanner.MAX_RECORD_BYTES) {
                    throw new BadInputException(source + ", line " + number
                            + ": the line is over the limit of 1 MiB. Put one object on each line.");
                }
            }
            addLine(line, number, out);
        }
    }

    private static void addLine(ByteArrayOutputStream line, long number, RecordFlattener out) throws IOException {
        String text = line.toString(UTF_8).strip();
        try {
            if (!text.isEmpty() && parse(line.toByteArray()) instanceof Map<?, ?> record) {
                out.add(number, record);
            } else if (!text.isEmpty()) {
                out.fault(number, "this is not a JSON object; put one object on each line", text);
            }
        } catch (JsonProcessingException | CharConversionException e) {
            out.fault(number, describe(e, EXPORT_AS_LINES), text);
        }
        line.reset();
    }

    /** In an array or in indented JSON there is no next line to go on from, so a fault ends the reading. */
    private static void readDocuments(Path file, String source, RecordFlattener out) throws IOException {
        byte[] head = FileBytes.read(file, 0, 1 << 12);
        String basketPrefix =
                Long.toHexString(new Fingerprint().add(head, 0, head.length).value()) + ":";
        forEachToken(JSON.createParser(file.toFile()), source, EXPORT_AS_LINES, (parser, token) -> {
            int line = parser.currentLocation().getLineNr();
            if (token == JsonToken.START_ARRAY && parser.getParsingContext().getNestingDepth() == 2) {
                // The list has no id, and the checksum keeps it apart from another file's.
                String id = basketPrefix + parser.currentLocation().getByteOffset();
                out.add(line, Map.of("basket_id", id, "items", JSON.readValue(parser, List.class)));
            } else if (token == JsonToken.START_OBJECT) {
                out.add(line, JSON.readValue(parser, Map.class));
            } else if (token.isScalarValue()) {
                out.fault(
                        line,
                        "this is not a JSON object; give one object for each receipt line or basket",
                        parser.getText());
            }
        });
    }

    /** Writes each inner list of a list of lists as a row. Python's quotes will do. */
    static void readLists(Path file, String source, RowWriter out) throws IOException {
        JsonParser lenient =
                JSON.createParser(file.toFile()).enable(JsonReadFeature.ALLOW_SINGLE_QUOTES.mappedFeature());
        AtomicLong number = new AtomicLong();
        forEachToken(lenient, source, EXPORT_AGAIN, (parser, token) -> {
            if (token == JsonToken.START_ARRAY && parser.getParsingContext().getNestingDepth() == 2) {
                List<?> cells = JSON.readValue(parser, List.class);
                long position = number.incrementAndGet();
                if (cells.stream().anyMatch(cell -> cell instanceof List || cell instanceof Map)) {
                    out.fault(
                            position,
                            "the list holds lists or objects; give one list of products for each basket",
                            cells.toString());
                } else {
                    out.row(position, cells.stream().map(RowWriter::text).toList());
                }
            } else if (token.isScalarValue() || token == JsonToken.START_OBJECT) {
                String raw = String.valueOf(JSON.readValue(parser, Object.class));
                out.fault(
                        number.incrementAndGet(), "this is not a list; give one list of products for each basket", raw);
            }
        });
    }

    public static boolean startsLikeJson(byte[] bytes) {
        return START.matcher(new String(bytes, 0, Math.min(bytes.length, 64), UTF_8))
                .lookingAt();
    }

    /** One whole JSON value. */
    public static @Nullable Object parse(byte[] bytes) throws IOException {
        return ONE_LINE.readValue(bytes);
    }

    public static String describe(IOException fault, String remedy) {
        return fault instanceof StreamConstraintsException
                ? "the JSON is over the limit of " + RecordFlattener.MAX_DEPTH
                        + " levels of nesting, or of a value's length; export less of each record"
                : "this is not valid JSON; " + remedy;
    }
}
