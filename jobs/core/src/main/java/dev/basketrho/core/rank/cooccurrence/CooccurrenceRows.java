package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PairChanges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Some products' rows of the co-occurrence matrix: the baskets and the small-basket weight that each shares with every
 * other product, in about ten bytes a pair. A row is a log of changes that is compacted whenever it has doubled, so a
 * change costs only an append. It is not thread-safe.
 */
@Internal
public final class CooccurrenceRows {
    private static final int MIN_LOG_LENGTH = 64;

    /** A log entry packs the other product's number and two signed changes. A larger change takes several entries. */
    private static final int BASKET_BITS = 16;

    private static final int WEIGHT_BITS = 21;
    private static final int MAX_PRODUCTS = 1 << (Long.SIZE - BASKET_BITS - WEIGHT_BITS);

    /** Receives one cell of a row. The diagonal cell holds the small-basket weight of the product's own baskets. */
    interface Visitor {
        void visit(int other, long baskets, long weight);
    }

    private static final class Row {
        long[] log = new long[0];
        int length;
        int compactedLength;

        void write(int other, long baskets, long weight) {
            long basketsLeft = baskets;
            long weightLeft = weight;
            do {
                long someBaskets = clamp(basketsLeft, BASKET_BITS);
                long someWeight = clamp(weightLeft, WEIGHT_BITS);
                if (length == log.length) {
                    log = Arrays.copyOf(log, length + length / 2 + 4);
                }
                log[length++] = ((long) other << BASKET_BITS | lowest(someBaskets, BASKET_BITS)) << WEIGHT_BITS
                        | lowest(someWeight, WEIGHT_BITS);
                basketsLeft -= someBaskets;
                weightLeft -= someWeight;
            } while ((basketsLeft | weightLeft) != 0);
        }

        private static long clamp(long value, int bits) {
            long most = (1L << (bits - 1)) - 1;
            return Math.max(-most, Math.min(most, value));
        }

        private static long lowest(long value, int bits) {
            return value & ((1L << bits) - 1);
        }
    }

    private final Numbering products = new Numbering();
    private final List<Row> rows = new ArrayList<>();

    private final IntArrayList summed = new IntArrayList();

    /**
     * Scratch space for summing a log, with each product's baskets and weight side by side. It is zero between uses.
     */
    private long[] sums = new long[0];

    /** Adds changes to the rows of the products that {@code holds} accepts. */
    public void add(PairChanges changes, Predicate<String> holds) {
        int[] numbers = Arrays.stream(changes.ids()).mapToInt(this::numberOf).toArray();
        @Nullable Row[] held = new Row[numbers.length];
        Arrays.setAll(held, i -> holds.test(changes.ids()[i]) ? rows.get(numbers[i]) : null);
        for (int e = 0; e < changes.size(); e++) {
            int a = changes.first()[e];
            int b = changes.second()[e];
            append(held[a], numbers[b], changes.baskets()[e], changes.bonus(e));
            if (a != b) {
                append(held[b], numbers[a], changes.baskets()[e], changes.bonus(e));
            }
        }
    }

    int numberOf(String id) {
        int number = products.numberOf(id);
        if (number == rows.size()) {
            if (number == MAX_PRODUCTS) {
                throw new BadInputException("There are over " + MAX_PRODUCTS
                        + " products, which is too many for recommendation lists."
                        + " Check that the product column holds product ids.");
            }
            rows.add(new Row());
        }
        return number;
    }

    int products() {
        return rows.size();
    }

    public long bytes() {
        return rows.stream()
                .mapToLong(row -> (long) Long.BYTES * row.log.length)
                .sum();
    }

    /** Visits each non-zero cell of a row once, in no particular order. */
    void forEach(int product, Visitor visitor) {
        sumLog(rows.get(product));
        drainSums(visitor);
    }

    private void append(@Nullable Row row, int other, long baskets, long weight) {
        if (row == null) {
            return;
        }
        if (row.length == row.log.length && row.length > 2 * row.compactedLength + MIN_LOG_LENGTH) {
            sumLog(row);
            row.length = 0;
            drainSums(row::write);
            row.compactedLength = row.length;
        }
        row.write(other, baskets, weight);
    }

    private void sumLog(Row row) {
        if (sums.length < 2 * rows.size()) {
            sums = new long[3 * rows.size()];
        }
        summed.clear();
        for (int at = 0; at < row.length; at++) {
            long entry = row.log[at];
            int other = (int) (entry >>> (BASKET_BITS + WEIGHT_BITS));
            summed.add(other);
            sums[2 * other] += entry << (Long.SIZE - BASKET_BITS - WEIGHT_BITS) >> (Long.SIZE - BASKET_BITS);
            sums[2 * other + 1] += entry << (Long.SIZE - WEIGHT_BITS) >> (Long.SIZE - WEIGHT_BITS);
        }
    }

    private void drainSums(Visitor visitor) {
        for (int at = 0; at < summed.size(); at++) {
            int other = summed.getInt(at);
            if (sums[2 * other] != 0 || sums[2 * other + 1] != 0) {
                visitor.visit(other, sums[2 * other], sums[2 * other + 1]);
                sums[2 * other] = 0;
                sums[2 * other + 1] = 0;
            }
        }
    }
}
