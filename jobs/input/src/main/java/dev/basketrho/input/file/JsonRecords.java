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
import dev.basketrho.input.text.CsvScanner;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines, or one array of objects. */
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

    private JsonRecords() {}

    static void read(Path file, String source, RecordFlattener out) throws IOException {
        String head = new String(FileBytes.read(file, 0, 1 << 16), UTF_8)
                .replace("\uFEFF", "")
                .stripLeading();
        if (head.startsWith("[") || head.matches("(?s)\\{[ \\t]*[\\r\\n].*")) {
            readDocuments(file, source, out);
        } else {
            readLines(file, source, out);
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
                out.fault(number, "this is not a JSON object; put one on each line", text);
            }
        } catch (JsonProcessingException | CharConversionException e) {
            out.fault(number, describe(e), text);
        }
        line.reset();
    }

    /** In an array or in indented JSON there is no next line to go on from, so a fault ends the reading. */
    private static void readDocuments(Path file, String source, RecordFlattener out) throws IOException {
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    int line = parser.currentLocation().getLineNr();
                    if (token == JsonToken.START_OBJECT) {
                        out.add(line, JSON.readValue(parser, Map.class));
                    } else if (token.isScalarValue()) {
                        out.fault(
                                line, "this is not a JSON object; give one for each line or basket", parser.getText());
                    }
                }
            } catch (JsonProcessingException e) {
                throw new BadInputException(
                        source + ", line " + parser.currentLocation().getLineNr() + ": " + describe(e) + ".", e);
            }
        }
    }

    public static boolean startsLikeJson(byte[] bytes) {
        return START.matcher(new String(bytes, 0, Math.min(bytes.length, 64), UTF_8))
                .lookingAt();
    }

    /** One whole JSON value. */
    public static @Nullable Object parse(byte[] bytes) throws IOException {
        return ONE_LINE.readValue(bytes);
    }

    private static String describe(IOException fault) {
        return describe(fault, "export it again, with one whole object on each line");
    }

    public static String describe(IOException fault, String remedy) {
        return fault instanceof StreamConstraintsException
                ? "the JSON is over the limit of " + RecordFlattener.MAX_DEPTH
                        + " levels of nesting, or of a value's length; export less of each record"
                : "this is not valid JSON; " + remedy;
    }
}
