package dev.basketrho.core.change;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Takes repeated orders out of a product's baskets, since one customer who orders again and again is not many shoppers. An
 * order counts no more often than the product's other baskets make likely, which for most is once. Which of its copies stay does not depend
 * on their times, so if no time was special before, none is now.
 */
final class Repeats {
    /** Two baskets are one order if they share so many other products, and such a part of the larger. */
    private static final int FEW_SHARED = 2;

    private static final double MOST_OF_IT = 0.66;
    private static final int MANY_SHARED = 4;
    private static final double MUCH_OF_IT = 0.4;

    /** Products that go together make an order likelier than if each were drawn alone. */
    private static final double LEEWAY = 2;

    private final BasketHistory all;

    /** For each companion, the baskets that have it and were the first of their order. */
    private final Int2ObjectOpenHashMap<IntArrayList> firstsWith = new Int2ObjectOpenHashMap<>();

    private final int[] shared;

    /** For each basket, the one that {@link #shared} counts for. */
    private final int[] sharedWith;

    private Repeats(BasketHistory all) {
        this.all = all;
        shared = new int[all.baskets()];
        sharedWith = new int[all.baskets()];
    }

    /** The baskets of the steps in which the product was on sale, in a fixed random order. */
    static BasketHistory removedFrom(BasketHistory all, Sales sales) {
        BitSet onSale = sales.onSale(all.product);
        int[] order = IntStream.range(0, all.baskets())
                .filter(basket -> onSale.get(all.stepOf(basket)))
                .toArray();
        IntArrays.shuffle(order, new Random(all.product));
        Repeats repeats = new Repeats(all);
        Int2ObjectOpenHashMap<IntArrayList> orders = new Int2ObjectOpenHashMap<>();
        for (int basket : order) {
            orders.computeIfAbsent(repeats.firstOfItsOrder(basket), (int first) -> new IntArrayList(1))
                    .add(basket);
        }
        Int2IntOpenHashMap met = all.counts(onSale::get);
        BitSet surplus = new BitSet();
        for (IntArrayList copies : orders.values()) {
            if (copies.size() > 1) {
                copies.intStream()
                        .skip(1 + (long) (LEEWAY * repeats.copiesByChance(copies, met, order.length)))
                        .forEach(surplus::set);
            }
        }
        BasketHistory distinct = new BasketHistory(all.product);
        Arrays.stream(order).filter(basket -> !surplus.get(basket)).forEach(basket -> distinct.add(all, basket));
        return distinct;
    }

    /** By how often the product's other baskets hold each of the order's usual products. */
    private double copiesByChance(IntArrayList copies, Int2IntOpenHashMap met, int baskets) {
        Int2IntOpenHashMap inOrder = new Int2IntOpenHashMap();
        copies.forEach(basket -> all.companionsIn(basket).forEach(companion -> inOrder.addTo(companion, 1)));
        return inOrder.keySet()
                .intStream()
                .filter(companion -> inOrder.get(companion) >= MOST_OF_IT * copies.size())
                .mapToDouble(
                        companion -> (met.get(companion) - inOrder.get(companion)) / (baskets - copies.size() + 1.0))
                .reduce(baskets, (x, y) -> x * y);
    }

    private int firstOfItsOrder(int basket) {
        int fewest = (int) (MUCH_OF_IT * all.sizeOf(basket));
        for (int at = all.start(basket); at < all.start(basket + 1); at++) {
            IntArrayList firsts = firstsWith(at);
            for (int i = 0; i < firsts.size(); i++) {
                int other = firsts.getInt(i);
                shared[other] = sharedWith[other] == basket ? shared[other] + 1 : 1;
                sharedWith[other] = basket;
                if (shared[other] >= fewest
                        && areOneOrder(shared[other], Math.max(all.sizeOf(basket), all.sizeOf(other)))) {
                    return other;
                }
            }
        }
        for (int at = all.start(basket); at < all.start(basket + 1); at++) {
            firstsWith(at).add(basket);
        }
        return basket;
    }

    private IntArrayList firstsWith(int at) {
        return firstsWith.computeIfAbsent(all.companions()[at], (int first) -> new IntArrayList(2));
    }

    /** Both figures leave out the product itself. */
    private static boolean areOneOrder(int both, int larger) {
        return both == larger
                || (both >= FEW_SHARED && both + 1 >= MOST_OF_IT * (larger + 1))
                || (both >= MANY_SHARED && both + 1 >= MUCH_OF_IT * (larger + 1));
    }
}
