package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Counts by pair of numbers. It starts as a hash table. Once that is large, the pairs among the first products move to a
 * triangle of bytes, which is both smaller and far quicker, and the hash table takes only its carries.
 */
final class PairTable {
    private static final int DENSE_FROM_PAIRS = 200_000;

    /** A triangle of 200 MB. */
    private static final int MOST_DENSE_PRODUCTS = 20_000;

    /** Told of a pair and its count. */
    interface Visitor {
        void visit(int smaller, int larger, long count);
    }

    private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap();
    private byte[] triangle = new byte[0];

    /** Pairs on their way into the triangle. It has no room until the triangle is in use. */
    private int[] waiting = new int[0];

    private int waitingCount;

    /** Adds the weight to each pair of the first {@code count} numbers, which ascend. */
    void addAll(int[] ascending, int count, int weight) {
        if (waiting.length == 0 && sparse.size() >= DENSE_FROM_PAIRS) {
            waiting = new int[1 << 12];
        }
        for (int j = 1; j < count; j++) {
            int larger = ascending[j];
            boolean dense = weight == 1 && waiting.length > 0 && larger < MOST_DENSE_PRODUCTS;
            for (int i = 0; i < j; i++) {
                if (!dense) {
                    sparse.addTo(keyOf(ascending[i], larger), weight);
                    continue;
                }
                waiting[waitingCount++] = ascending[i] << Short.SIZE | larger;
                if (waitingCount == waiting.length) {
                    addWaiting();
                }
            }
        }
    }

    /** In a tight loop, the waits for memory overlap. */
    private void addWaiting() {
        for (int i = 0; i < waitingCount; i++) {
            int smaller = waiting[i] >>> Short.SIZE;
            int larger = waiting[i] & 0xFFFF;
            int cell = cellOf(smaller, larger);
            if (cell >= triangle.length) {
                triangle = Arrays.copyOf(triangle, cellOf(0, Math.min(MOST_DENSE_PRODUCTS, larger + larger / 8 + 1)));
            }
            if (++triangle[cell] == 0) {
                sparse.addTo(keyOf(smaller, larger), 256);
            }
        }
        waitingCount = 0;
    }

    private static int cellOf(int smaller, int larger) {
        return (int) ((long) larger * (larger - 1) / 2) + smaller;
    }

    private static long keyOf(int smaller, int larger) {
        return (long) smaller << 32 | larger;
    }

    /** Roughly. */
    long bytes() {
        return triangle.length + 32L * sparse.size();
    }

    /** Gives each pair whose count is not zero, once. */
    void forEach(Visitor visitor) {
        addWaiting();
        sparse.long2LongEntrySet().fastForEach(entry -> {
            int smaller = (int) (entry.getLongKey() >>> 32);
            int larger = (int) entry.getLongKey();
            if (larger < MOST_DENSE_PRODUCTS && cellOf(smaller, larger) < triangle.length) {
                entry.setValue(entry.getLongValue() + (triangle[cellOf(smaller, larger)] & 0xFF));
                triangle[cellOf(smaller, larger)] = 0;
            }
            if (entry.getLongValue() != 0) {
                visitor.visit(smaller, larger, entry.getLongValue());
            }
        });
        for (int larger = 1, cell = 0; cell < triangle.length; larger++) {
            for (int smaller = 0; smaller < larger; smaller++, cell++) {
                if (triangle[cell] != 0) {
                    visitor.visit(smaller, larger, triangle[cell] & 0xFF);
                }
            }
        }
    }
}
