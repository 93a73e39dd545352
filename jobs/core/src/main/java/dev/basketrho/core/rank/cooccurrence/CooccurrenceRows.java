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
 * The counts and bonuses of some products with all others, in about ten bytes for each pair that has met. A row is a log
 * of changes that is added up whenever it has doubled, so a change costs only an append. Not thread-safe.
 */
@Internal
public final class CooccurrenceRows {
    private static final int SHORTEST_LOG = 64;

    /** An entry is one long: the other product, and then signed changes. A larger change takes several entries. */
    private static final int BASKET_BITS = 16;

    private static final int BONUS_BITS = 21;
    private static final int MOST_PRODUCTS = 1 << (Long.SIZE - BASKET_BITS - BONUS_BITS);

    /** Told of another product, by its number here. A product's own bonus comes under its own number. */
    public interface Visitor {
        void visit(int other, long baskets, long bonus);
    }

    private static final class Row {
        long[] log = new long[0];
        int length;
        int lengthWhenAddedUp;

        void write(int other, long baskets, long bonus) {
            long basketsLeft = baskets;
            long bonusLeft = bonus;
            do {
                long someBaskets = clamp(basketsLeft, BASKET_BITS);
                long someBonus = clamp(bonusLeft, BONUS_BITS);
                if (length == log.length) {
                    log = Arrays.copyOf(log, length + length / 2 + 4);
                }
                log[length++] = ((long) other << BASKET_BITS | lowest(someBaskets, BASKET_BITS)) << BONUS_BITS
                        | lowest(someBonus, BONUS_BITS);
                basketsLeft -= someBaskets;
                bonusLeft -= someBonus;
            } while ((basketsLeft | bonusLeft) != 0);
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

    private final IntArrayList met = new IntArrayList();

    /** While a row is added up, each product's baskets and bonus side by side. Otherwise zeros. */
    private long[] sums = new long[0];

    /** Adds the changes to the rows of the products that it is to hold. */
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

    public int numberOf(String id) {
        int number = products.numberOf(id);
        if (number == rows.size()) {
            if (number == MOST_PRODUCTS) {
                throw new BadInputException("There are over " + MOST_PRODUCTS
                        + " products, which is more than can be ranked. Check the column of product ids.");
            }
            rows.add(new Row());
        }
        return number;
    }

    public int products() {
        return rows.size();
    }

    public long bytes() {
        return rows.stream()
                .mapToLong(row -> (long) Long.BYTES * row.log.length)
                .sum();
    }

    /** Gives each product that this one has met once, in no order. */
    public void forEach(int product, Visitor visitor) {
        gather(rows.get(product));
        giveSums(visitor);
    }

    private void append(@Nullable Row row, int other, long baskets, long bonus) {
        if (row == null) {
            return;
        }
        if (row.length == row.log.length && row.length > 2 * row.lengthWhenAddedUp + SHORTEST_LOG) {
            gather(row);
            row.length = 0;
            giveSums(row::write);
            row.lengthWhenAddedUp = row.length;
        }
        row.write(other, baskets, bonus);
    }

    private void gather(Row row) {
        if (sums.length < 2 * rows.size()) {
            sums = new long[3 * rows.size()];
        }
        met.clear();
        for (int at = 0; at < row.length; at++) {
            long entry = row.log[at];
            int other = (int) (entry >>> (BASKET_BITS + BONUS_BITS));
            met.add(other);
            sums[2 * other] += entry << (Long.SIZE - BASKET_BITS - BONUS_BITS) >> (Long.SIZE - BASKET_BITS);
            sums[2 * other + 1] += entry << (Long.SIZE - BONUS_BITS) >> (Long.SIZE - BONUS_BITS);
        }
    }

    private void giveSums(Visitor visitor) {
        for (int at = 0; at < met.size(); at++) {
            int other = met.getInt(at);
            if (sums[2 * other] != 0 || sums[2 * other + 1] != 0) {
                visitor.visit(other, sums[2 * other], sums[2 * other + 1]);
                sums[2 * other] = 0;
                sums[2 * other + 1] = 0;
            }
        }
    }
}
