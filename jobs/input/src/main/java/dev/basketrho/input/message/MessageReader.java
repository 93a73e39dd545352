package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.file.RecordFlattener;
import dev.basketrho.input.file.RowWriter;
import dev.basketrho.input.layout.LayoutDetector;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.text.Excerpt;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a message into the rows that a file of such records would have, and reads those. */
public final class MessageReader {
    public static final int MAX_MESSAGE_BYTES = 1 << 20;

    private static final int MOST_LAYOUTS_KEPT = 1_000;
    private static final int LONGEST_RAW = 10_000;
    private static final Pattern LINE_ID = Pattern.compile("(?i)line[ _-]?(id|no|nr|number)");

    /**
     * A message, and where it came from.
     *
     * @param sentAt stands in for a time that the record lacks
     */
    @SuppressWarnings("ArrayRecordComponent") // A message is never compared.
    public record Message(String source, long position, long sentAt, byte @Nullable [] value) {}

    private final MessageDecoder decoder;
    private final ReadOptions options;
    private final ChunkReader rows;
    private final Map<List<String>, TableLayout> layouts = new HashMap<>();

    public MessageReader(MessageDecoder.Schemas schemas, ReadOptions options, ChunkReader rows) {
        decoder = new MessageDecoder(schemas);
        this.options = options;
        this.rows = rows;
    }

    /** No message makes this fail: only a schema registry that is down does. */
    public MessageContent read(Message message) throws IOException {
        byte[] value = message.value == null ? new byte[0] : message.value;
        try {
            if (value.length == 0 || value.length > MAX_MESSAGE_BYTES) {
                throw new UndecodableException(
                        "the message is " + (value.length == 0 ? "empty" : "over the limit of 1 MiB")
                                + "; send one line or one basket in each");
            }
            return read(message, decoder.decode(value));
        } catch (UndecodableException | BadInputException e) {
            String reason = String.valueOf(e.getMessage()).replace(message.source + ": ", "");
            return MessageContent.rejecting(
                    Rejection.UNDECODABLE.of(message.source, message.position, reason, asText(value)));
        }
    }

    private MessageContent read(Message message, List<Map<?, ?>> records) throws IOException, UndecodableException {
        // Each item repeats its basket's fields, so a small message can unfold to a great size.
        CharArrayWriter text = new CharArrayWriter() {
            @Override
            public void write(String more, int from, int length) {
                if (size() > 16 * MAX_MESSAGE_BYTES) {
                    throw new BadInputException(
                            "the message unfolds to over 16 MiB; send fewer fields with each basket");
                }
                super.write(more, from, length);
            }
        };
        RecordFlattener flattener = new RecordFlattener(new RowWriter(text, message.source), message.source);
        boolean wholeBaskets = records.size() > 1;
        for (Map<?, ?> record : records) {
            // A field that is null is left out, so that it takes its default.
            record.values().removeIf(Objects::isNull);
            wholeBaskets |= flattener.add(message.position, record);
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        FileChunk chunk = new FileChunk(
                "",
                message.source,
                layoutOf(flattener.header(), message.source),
                0L,
                bytes.length,
                message.position,
                "",
                message.sentAt,
                0L,
                Long.MIN_VALUE,
                null);
        MessageContent content = new MessageContent();
        Clues clues = new Clues();
        content.add(rows.read(chunk, bytes, clues, content));
        requireUnambiguous(clues);
        if (wholeBaskets) {
            content.numberLines();
        } else {
            records.get(0).forEach((field, value) -> {
                if (LINE_ID.matcher(String.valueOf(field)).matches()) {
                    content.identifyLines(String.valueOf(value));
                }
            });
        }
        return content;
    }

    private TableLayout layoutOf(List<String> header, String source) {
        if (layouts.size() == MOST_LAYOUTS_KEPT) {
            layouts.clear();
        }
        TableLayout layout =
                layouts.computeIfAbsent(header, fields -> LayoutDetector.ofMessage(fields, options.layout(), source));
        options.applyTo(layout);
        return layout;
    }

    /** A file is settled by its other lines, and a message has none. */
    private void requireUnambiguous(Clues clues) throws UndecodableException {
        if (options.dateOrder() == null && !clues.dates().isHarmlessDayFirst()) {
            throw new UndecodableException(
                    "the date " + Excerpt.of(clues.dates().example())
                            + " could have the day or the month first; write it like 2025-03-01, or give --date-order");
        }
        if (options.decimalComma() == null
                && (clues.quantities().hasUnclearComma() || clues.prices().hasUnclearComma())) {
            throw new UndecodableException(
                    "a comma could be for decimals or for thousands; send numbers as numbers, or give --decimal");
        }
    }

    /** Text as it is, and anything else in Base64. */
    private static String asText(byte[] value) {
        String text = new String(value, 0, Math.min(value.length, LONGEST_RAW), UTF_8);
        boolean binary = text.chars().anyMatch(c -> c == 0xFFFD || (c < ' ' && !Character.isWhitespace(c)));
        return binary
                ? "base64:"
                        + Base64.getEncoder().encodeToString(Arrays.copyOf(value, Math.min(value.length, LONGEST_RAW)))
                : text;
    }
}
