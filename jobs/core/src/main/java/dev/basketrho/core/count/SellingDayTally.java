package dev.basketrho.core.count;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Counts each product's receipt lines on each day of one block of days. Only whether a product sold on a day matters, but a
 * count can be taken back when a basket is retracted. A product's counts in a block are encoded as one Avro long for each day.
 */
@Internal
public final class SellingDayTally {
    public static final int DAYS_IN_BLOCK = Integer.SIZE;

    private final Numbering products = new Numbering();
    private int[] lines = new int[0];

    /** Days and blocks are both counted from 1970-01-01. */
    public static int blockOf(int day) {
        return Math.floorDiv(day, DAYS_IN_BLOCK);
    }

    /** The day must be in this tally's block. */
    public void add(CountedBasket basket, int day) {
        int inBlock = Math.floorMod(day, DAYS_IN_BLOCK);
        for (int line = 0; line < basket.lines(); line++) {
            int start = DAYS_IN_BLOCK * products.numberOf(basket.numbering(), basket.products()[line]);
            if (start == lines.length) {
                lines = Arrays.copyOf(lines, 2 * start + 16 * DAYS_IN_BLOCK);
            }
            lines[start + inBlock] += basket.weight();
        }
    }

    /** Gives each product's id and its encoded counts. */
    public void forEach(BiConsumer<String, byte[]> action) {
        for (int product = 0; product < products.size(); product++) {
            ByteSink counts = new ByteSink();
            for (int day = 0; day < DAYS_IN_BLOCK; day++) {
                counts.writeLong(lines[DAYS_IN_BLOCK * product + day]);
            }
            action.accept(products.idOf(product), counts.toArray());
        }
    }

    /**
     * Adds changes to stored counts, which are empty if there are none. A count stops at zero, because a retracted basket may
     * be from before the counts began.
     */
    public static byte[] sum(byte[] stored, byte[] changes) {
        ByteSource before = new ByteSource(stored, 0);
        ByteSource more = new ByteSource(changes, 0);
        ByteSink sum = new ByteSink();
        for (int day = 0; day < DAYS_IN_BLOCK; day++) {
            sum.writeLong(Math.max(0, (before.hasMore() ? before.readLong() : 0) + more.readLong()));
        }
        return sum.toArray();
    }

    /** Returns a bit for each day with a sale, the lowest for the block's first day. */
    public static int dayBits(byte[] counts) {
        ByteSource in = new ByteSource(counts, 0);
        int bits = 0;
        for (int day = 0; in.hasMore(); day++) {
            bits |= in.readLong() > 0 ? 1 << day : 0;
        }
        return bits;
    }
}
