package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.IdSpelling;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the basket id from line to line, and makes a string of it only when it changes and is asked for. */
@Internal
public final class BasketIds {
    private static final char BETWEEN_PARTS = '\u001F';
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final CsvScanner record;
    private final int[] fields;
    private final int[] starts;
    private final int[] ends;
    private final boolean respells;
    private boolean seen;
    private @Nullable String id;

    BasketIds(CsvScanner record, int[] fields, String above, boolean respells) {
        this.record = record;
        this.respells = respells;
        this.fields = fields;
        starts = new int[fields.length];
        ends = new int[fields.length];
        id = above;
    }

    /**
     * Returns whether a basket's id must not be quoted, because it is made of several columns or from its customer's id. The job
     * knows only the customer's {@link CustomerKey}, so the id and its words are compared with that by their buckets.
     */
    public static boolean mayHoldCustomer(String id, String customerKey) {
        long customer = CustomerKey.parse(customerKey);
        return id.indexOf(BETWEEN_PARTS) >= 0
                || (customer != CustomerKey.UNKNOWN
                        && Stream.concat(Stream.of(id), BETWEEN_WORDS.splitAsStream(id))
                                .anyMatch(word -> CustomerKey.bucketOfId(word) == CustomerKey.bucketOf(customer)));
    }

    /** Takes the id of the current record, and returns whether it differs from the last. */
    boolean advance() {
        boolean same = seen;
        for (int part = 0; part < fields.length; part++) {
            boolean isEmpty = record.isEmpty(fields[part]);
            int start = isEmpty ? 0 : record.start(fields[part]);
            int end = isEmpty ? 0 : record.end(fields[part]);
            same = same && Arrays.equals(record.bytes(), start, end, record.bytes(), starts[part], ends[part]);
            starts[part] = start;
            ends[part] = end;
        }
        String above = seen ? null : id;
        seen = true;
        if (!same) {
            id = null;
        }
        return above == null ? !same : !above.equals(current());
    }

    /** Empty before the first. */
    String current() {
        if (id == null) {
            id = part(0);
            for (int part = 1; part < fields.length; part++) {
                id += BETWEEN_PARTS + part(part);
            }
        }
        return id;
    }

    private String part(int part) {
        String text = new String(record.bytes(), starts[part], ends[part] - starts[part], UTF_8);
        // A text guard in a quoted field has its own quotes doubled.
        return respells ? IdSpelling.plain(text.startsWith("=") ? text.replace("\"\"", "\"") : text) : text;
    }
}
