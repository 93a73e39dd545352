package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Counts and bonuses by pair of numbers. It starts as a hash table. Once that is large, the pairs among the first products
 * move to a triangle of two bytes a cell, which is both smaller and far quicker, and the hash table takes only its
 * overflow.
 */
final class PairTable {
    private static final int DENSE_FROM_PAIRS = 200_000;

    /** A triangle of 400 MB. */
    private static final int MOST_DENSE_PRODUCTS = 20_000;

    /** A cell of the triangle has the count in its low bits, and the bonus above them. */
    private static final int COUNT_BITS = 6;

    private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

    /** Told of a pair and its sums. */
    interface Visitor {
        void visit(int smaller, int larger, long count, long bonus);
    }

    /** Each value is the count times 2^32, plus the bonus. Any count that rho allows keeps the bonus within an int. */
    private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap();

    private char[] triangle = new char[0];

    /** Pairs on their way into the triangle. It has no room until the triangle is in use. */
    private long[] waiting = new long[0];

    private int waitingCount;

    /** Adds the weight, and the bonus times the weight, to each pair of the first {@code count} numbers, which ascend. */
    void addAll(int[] ascending, int count, int weight, int bonus) {
        if (waiting.length == 0 && sparse.size() >= DENSE_FROM_PAIRS) {
            waiting = new long[1 << 12];
        }
        for (int j = 1; j < count; j++) {
            int larger = ascending[j];
            boolean dense = weight == 1 && waiting.length > 0 && larger < MOST_DENSE_PRODUCTS;
            for (int i = 0; i < j; i++) {
                if (!dense) {
                    sparse.addTo(keyOf(ascending[i], larger), weight * sumsOf(1, bonus));
                    continue;
                }
                waiting[waitingCount++] = (long) bonus << Integer.SIZE | (ascending[i] << Short.SIZE | larger);
                if (waitingCount == waiting.length) {
                    addWaiting();
                }
            }
        }
    }

    /** In a tight loop, the waits for memory overlap. */
    private void addWaiting() {
        for (int i = 0; i < waitingCount; i++) {
            int smaller = (int) waiting[i] >>> Short.SIZE;
            int larger = (int) waiting[i] & 0xFFFF;
            int bonus = (int) (waiting[i] >>> Integer.SIZE);
            int cell = cellOf(smaller, larger);
            if (cell >= triangle.length) {
                triangle = Arrays.copyOf(triangle, cellOf(0, Math.min(MOST_DENSE_PRODUCTS, larger + larger / 3 + 1)));
            }
            int before = triangle[cell];
            int after = before + 1 + (bonus << COUNT_BITS);
            if ((before & COUNT_MASK) == COUNT_MASK || after > Character.MAX_VALUE) {
                sparse.addTo(keyOf(smaller, larger), sumsIn(before) + sumsOf(1, bonus));
                after = 0;
            }
            triangle[cell] = (char) after;
        }
        waitingCount = 0;
    }

    private static long sumsOf(long count, long bonus) {
        return (count << Integer.SIZE) + bonus;
    }

    private static long sumsIn(int cell) {
        return sumsOf(cell & COUNT_MASK, cell >>> COUNT_BITS);
    }

    private static void visit(Visitor visitor, int smaller, int larger, long sums) {
        int bonus = (int) sums;
        visitor.visit(smaller, larger, (sums - bonus) >> Integer.SIZE, bonus);
    }

    private static int cellOf(int smaller, int larger) {
        return (int) ((long) larger * (larger - 1) / 2) + smaller;
    }

    private static long keyOf(int smaller, int larger) {
        return (long) smaller << 32 | larger;
    }

    /** Roughly. */
    long bytes() {
        return 2L * triangle.length + 32L * sparse.size();
    }

    /** Gives each pair whose sums are not both zero, once. */
    void forEach(Visitor visitor) {
        addWaiting();
        sparse.long2LongEntrySet().fastForEach(entry -> {
            int smaller = (int) (entry.getLongKey() >>> 32);
            int larger = (int) entry.getLongKey();
            if (larger < MOST_DENSE_PRODUCTS && cellOf(smaller, larger) < triangle.length) {
                entry.setValue(entry.getLongValue() + sumsIn(triangle[cellOf(smaller, larger)]));
                triangle[cellOf(smaller, larger)] = 0;
            }
            if (entry.getLongValue() != 0) {
                visit(visitor, smaller, larger, entry.getLongValue());
            }
        });
        for (int larger = 1, cell = 0; cell < triangle.length; larger++) {
            for (int smaller = 0; smaller < larger; smaller++, cell++) {
                if (triangle[cell] != 0) {
                    visit(visitor, smaller, larger, sumsIn(triangle[cell]));
                }
            }
        }
    }
}
