package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.file.Envelope;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.HeaderReading;
import dev.basketrho.input.layout.MessageLayouts;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.JsonMask;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.line.RowFilter;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.words.ColumnNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a message into the rows that a file of such records would have, and reads those. */
@Internal
public final class MessageReader {
    public static final int MAX_MESSAGE_BYTES = 1 << 20;

    private static final int MOST_LAYOUTS_KEPT = 1_000;
    private static final int LONGEST_RAW = 10_000;

    /**
     * A message, and where it came from.
     *
     * @param sentAt stands in for a time that the record lacks
     * @param schemaId the header in which a registry's serializer may name the schema, instead of in front of the value
     */
    @SuppressWarnings("ArrayRecordComponent") // A message is never compared.
    public record Message(
            String source, long position, long sentAt, byte @Nullable [] value, byte @Nullable [] schemaId) {
        public Message(String source, long position, long sentAt, byte @Nullable [] value) {
            this(source, position, sentAt, value, null);
        }
    }

    /**
     * What is worked out once for all the messages that have the same fields.
     *
     * @param fault why no sale can be read from them, as when they lack the ids; null if one can
     */
    private record Prepared(
            TableLayout layout, RowFilter filter, @Nullable String fault) {}

    private final MessageDecoder decoder;
    private final ReadOptions options;
    private final ChunkReader rows;
    private final Map<List<List<String>>, Prepared> layouts = new HashMap<>();

    /** The names under which the options or the messages so far have given a customer. */
    private final Set<String> customerFields = new HashSet<>();

    public MessageReader(MessageDecoder.Schemas schemas, ReadOptions options, ChunkReader rows) {
        decoder = new MessageDecoder(schemas);
        this.options = options;
        this.rows = rows;
        customerFields.addAll(options.layout().columns().getOrDefault(Column.CUSTOMER_ID, List.of()));
    }

    /** No message makes this fail: only a schema registry that is down does. */
    public MessageContent read(Message message) throws IOException {
        MessageContent content;
        byte[] value = message.value;
        try {
            content = read(
                    message,
                    value == null
                            ? List.of(new Envelope(Envelope.Kind.DELETED, Map.of()))
                            : decode(value, message.schemaId).stream()
                                    .map(Envelope::open)
                                    .toList());
        } catch (UndecodableException | BadInputException e) {
            content = rejecting(message, e, value == null ? "" : asText(value));
        }
        content.aside(Aside.MESSAGES, 1);
        return content;
    }

    /** For a record that needs no decoding. The message only places it. */
    public MessageContent read(Message message, Map<String, @Nullable Object> record) throws IOException {
        try {
            return read(message, List.of(new Envelope(Envelope.Kind.PLAIN, record)));
        } catch (UndecodableException | BadInputException e) {
            return rejecting(message, e, asText(record.toString().getBytes(UTF_8)));
        }
    }

    private MessageContent rejecting(Message message, Exception fault, String raw) {
        return MessageContent.rejecting(Rejection.UNDECODABLE.of(
                message.source,
                message.position,
                reasonFor(fault, message.source),
                JsonMask.apply(raw, customerFields)));
    }

    private static String reasonFor(Exception fault, String source) {
        return String.valueOf(fault.getMessage()).replace(source + ": ", "");
    }

    private List<Map<?, ?>> decode(byte[] value, byte @Nullable [] schemaId) throws IOException, UndecodableException {
        if (value.length == 0 || value.length > MAX_MESSAGE_BYTES) {
            throw new UndecodableException("the message is " + (value.length == 0 ? "empty" : "over the limit of 1 MiB")
                    + "; send one receipt line or one basket in each message");
        }
        return decoder.decode(value, schemaId);
    }

    private MessageContent read(Message message, List<Envelope> records) throws IOException, UndecodableException {
        MessageContent content = new MessageContent(message.source);
        MessageTable table = new MessageTable();
        for (Envelope record : records) {
            if (record.kind().isRead()) {
                table.add(record);
            } else {
                content.add(new ChunkReader.Counts(1, 0, 1, 0));
                content.aside(record.kind() == Envelope.Kind.DELETED ? Aside.DELETES : Aside.UPDATES, 1);
            }
        }
        if (table.isEmpty() && !records.isEmpty()) {
            return content;
        }
        Prepared prepared = preparedFor(table, message.source);
        TableLayout layout = prepared.layout;
        byte[] bytes = table.toText(layout, message.source);
        FileChunk chunk = new FileChunk(
                "", message.source, layout, 0L, bytes.length, 0L, "", message.sentAt, 0L, Long.MIN_VALUE, null);
        Clues clues = new Clues();
        ChunkReader.Counts counts = rows.read(chunk, bytes, clues, prepared.filter, content);
        content.add(counts);
        if (prepared.fault != null) {
            // Rows that are left out anyway, such as page views, need no ids.
            if (counts.read() == 0 || counts.read() > content.linesLeftOut()) {
                throw new UndecodableException(prepared.fault);
            }
            return content;
        }
        requireUnambiguous(clues);
        content.identifyLines(row -> table.lineId(row, layout), table.holdsWholeBaskets());
        if (table.hasItems()) {
            content.markWholeBaskets();
        }
        content.place(message.position, !layout.getColumns().containsKey(Column.TIMESTAMP.title()));
        return content;
    }

    private Prepared preparedFor(MessageTable table, String source) {
        if (layouts.size() == MOST_LAYOUTS_KEPT) {
            layouts.clear();
        }
        Prepared prepared = layouts.computeIfAbsent(
                List.of(table.header(), table.nullFields()), fields -> prepare(fields.get(0), fields.get(1), source));
        if (prepared.fault == null) {
            options.applyTo(prepared.layout);
        }
        return prepared;
    }

    private Prepared prepare(List<String> written, List<String> nullFields, String source) {
        List<String> fields = HeaderReading.ofMessage(written, options.layout());
        ColumnNames.ALL.fields(fields, "shopper").forEach(field -> customerFields.add(fields.get(field)));
        try {
            TableLayout layout = MessageLayouts.of(fields, nullFields, options.layout(), source);
            return new Prepared(layout, new RowFilter(layout), null);
        } catch (BadInputException e) {
            TableLayout layout = MessageLayouts.withoutIds(fields, options.layout());
            return new Prepared(layout, new RowFilter(layout), reasonFor(e, source));
        }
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
                    "a comma in a number could mark either decimals or thousands; send numbers as numbers, or give --decimal");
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
