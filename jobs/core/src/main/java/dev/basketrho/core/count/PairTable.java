package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Counts and bonuses by pair of product numbers, in memory that is proportional to the distinct pairs.
 *
 * <p>It starts as a hash table. Once that is large, the pairs among the products with the lowest numbers go to a triangular
 * array of two bytes a cell, which is far quicker. The triangle takes in more products only as enough pairs occur to
 * justify its size. The hash table keeps all other pairs, and the sums that overflow a cell.
 */
final class PairTable {
    private static final int DENSE_FROM_PAIRS = 200_000;

    /** A triangle of 400 MB. */
    private static final int MOST_DENSE_PRODUCTS = 20_000;
    /** The triangle takes at most 128 bytes for each pair that it could hold, which is four times a hash table's entry. */
    private static final int MOST_CELLS_PER_PAIR = 64;

    /** A cell of the triangle has the count in its low bits, and the bonus above them. */
    private static final int COUNT_BITS = 6;

    private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;
    private static final int WAITING_PAIRS = 1 << 10;

    /** Told of a pair and its sums. */
    interface Visitor {
        void visit(int smaller, int larger, long count, long bonus);
    }

    /** Each value is the count times 2^32, plus the bonus. Any count that rho allows keeps the bonus within an int. */
    private final Long2LongOpenHashMap sparse = new Long2LongOpenHashMap();

    private char[] triangle = new char[0];
    /** The triangle has a cell for each pair of the numbers below this. */
    private int denseProducts;
    /** The triangle's cells that are in use, plus the hash table's pairs that the largest triangle would cover. */
    private int coverablePairs;

    /** Pairs on their way into the triangle. It has no room until the triangle is in use. */
    private long[] waiting = new long[0];

    private int waitingCount;

    /** Adds the weight, and the bonus times the weight, to each pair of the first {@code count} numbers, which ascend. */
    void addAll(int[] ascending, int count, int weight, int bonus) {
        if (count > 1 && weight == 1 && sparse.size() >= DENSE_FROM_PAIRS) {
            growTriangle(ascending[count - 1]);
        }
        for (int j = 1; j < count; j++) {
            int larger = ascending[j];
            boolean dense = weight == 1 && larger < denseProducts;
            for (int i = 0; i < j; i++) {
                if (!dense) {
                    addSparse(ascending[i], larger, weight * sumsOf(1, bonus));
                    continue;
                }
                waiting[waitingCount++] = (long) bonus << Integer.SIZE | (ascending[i] << Short.SIZE | larger);
                if (waitingCount == waiting.length) {
                    addWaiting();
                }
            }
        }
    }

    /** Grows the triangle by a third or more, if this product is outside it and there are enough pairs for that size. */
    private void growTriangle(int product) {
        if (product < denseProducts || denseProducts == MOST_DENSE_PRODUCTS) {
            return;
        }
        int affordable = (int) Math.sqrt(2.0 * MOST_CELLS_PER_PAIR * coverablePairs);
        int products = Math.min(MOST_DENSE_PRODUCTS, Math.min(affordable, product + product / 3 + 1));
        if (products >= Math.min(MOST_DENSE_PRODUCTS, denseProducts + denseProducts / 3 + 1)) {
            denseProducts = products;
            triangle = Arrays.copyOf(triangle, cellOf(0, products));
            waiting = Arrays.copyOf(waiting, WAITING_PAIRS);
        }
    }

    private void addSparse(int smaller, int larger, long sums) {
        int before = sparse.size();
        sparse.addTo(keyOf(smaller, larger), sums);
        coverablePairs += larger < MOST_DENSE_PRODUCTS ? sparse.size() - before : 0;
    }

    /** The first loop has no branch, so its waits for memory overlap. The second then finds the cells in the cache. */
    private void addWaiting() {
        int emptyCells = 0;
        for (int i = 0; i < waitingCount; i++) {
            emptyCells += (triangle[cellOf((int) waiting[i] >>> Short.SIZE, (int) waiting[i] & 0xFFFF)] - 1) >>> 31;
        }
        // A pair that waits twice is counted twice, which is close enough for the size of the triangle.
        coverablePairs += emptyCells;
        for (int i = 0; i < waitingCount; i++) {
            int smaller = (int) waiting[i] >>> Short.SIZE;
            int larger = (int) waiting[i] & 0xFFFF;
            int bonus = (int) (waiting[i] >>> Integer.SIZE);
            int cell = cellOf(smaller, larger);

            int before = triangle[cell];
            int after = before + 1 + (bonus << COUNT_BITS);
            if ((before & COUNT_MASK) == COUNT_MASK || after > Character.MAX_VALUE) {
                addSparse(smaller, larger, sumsIn(before) + sumsOf(1, bonus));
                coverablePairs--;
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
            if (larger < denseProducts) {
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
