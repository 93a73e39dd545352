package dev.basketrho.core.rank;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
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
 * The counts and bonuses of some products with all others, in six to eight bytes for each pair that has met. A row is a log
 * of changes that is added up whenever it has grown by half, so a change costs only an append. Not thread-safe.
 */
@Internal
public final class PairRows {
    private static final int SHORTEST_LOG = 256;
    private static final int LONGEST_ENTRY = 25;

    /** Told of another product, by its number here. A product's own bonus comes under its own number. */
    interface Visitor {
        void visit(int other, long baskets, long bonus);
    }

    private static final class Row {
        byte[] log = new byte[0];
        int length;
        int lengthWhenAddedUp;

        void write(int other, long baskets, long bonus) {
            write(other);
            write(baskets);
            write(bonus);
        }

        /** As {@link ByteSource} reads it. A {@link ByteSink} would double a row that is already large. */
        private void write(long value) {
            long rest = value << 1 ^ value >> 63;
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                log[length++] = (byte) (rest | 0x80);
            }
            log[length++] = (byte) rest;
        }
    }

    private final Numbering products = new Numbering();
    private final List<Row> rows = new ArrayList<>();
    private final Row addedUp = new Row();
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

    int numberOf(String id) {
        int number = products.numberOf(id);
        if (number == rows.size()) {
            rows.add(new Row());
        }
        return number;
    }

    int products() {
        return rows.size();
    }

    public long bytes() {
        return rows.stream().mapToLong(row -> row.log.length).sum();
    }

    /** Gives each product that this one has met once, in no order. */
    void forEach(int product, Visitor visitor) {
        addUp(rows.get(product), visitor);
    }

    private void append(@Nullable Row row, int other, long baskets, long bonus) {
        if (row == null) {
            return;
        }
        if (row.length + LONGEST_ENTRY > row.log.length) {
            makeRoom(row);
        }
        row.write(other, baskets, bonus);
    }

    private void makeRoom(Row row) {
        Row content = row;
        if (2L * row.length > 3L * row.lengthWhenAddedUp + SHORTEST_LOG) {
            if (addedUp.log.length < row.length) {
                addedUp.log = new byte[2 * row.length];
            }
            addedUp.length = 0;
            addUp(row, addedUp::write);
            content = addedUp;
            row.length = addedUp.length;
            row.lengthWhenAddedUp = row.length;
        }
        row.log = Arrays.copyOf(content.log, row.length + row.length / 2 + 2 * LONGEST_ENTRY);
    }

    private void addUp(Row row, Visitor visitor) {
        if (sums.length < 2 * rows.size()) {
            sums = new long[3 * rows.size()];
        }
        met.clear();
        for (ByteSource in = new ByteSource(row.log, 0); in.skip(0) < row.length; ) {
            int other = in.readInt();
            met.add(other);
            sums[2 * other] += in.readLong();
            sums[2 * other + 1] += in.readLong();
        }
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
