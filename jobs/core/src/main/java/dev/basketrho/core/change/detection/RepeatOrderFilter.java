package dev.basketrho.core.change.detection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.SalesByStep;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Removes repeat orders from a product's baskets, because the tests assume independent shoppers. An order is kept no
 * more often than the product's other baskets make likely, which for most is once. Which copies stay does not depend on
 * their times, so the filter cannot create a difference between earlier and recent baskets.
 */
@Internal
public final class RepeatOrderFilter {
    /** Two baskets are one order if they share a few companions and most of the larger, or many and much of it. */
    private static final int FEW_SHARED = 2;

    private static final double FRACTION_IF_FEW = 0.66;
    private static final int MANY_SHARED = 4;
    private static final double FRACTION_IF_MANY = 0.4;

    /** Products that go together make an order up to this much likelier than independent draws would. */
    private static final double CHANCE_FACTOR = 2;

    private final ProductBaskets all;

    /** For each companion, the baskets that hold it and were the first of their order. */
    private final Int2ObjectOpenHashMap<IntArrayList> firstsWith = new Int2ObjectOpenHashMap<>();

    private final int[] shared;

    /** For each basket, the other basket that its count in {@link #shared} refers to. */
    private final int[] sharedWith;

    private RepeatOrderFilter(ProductBaskets all) {
        this.all = all;
        shared = new int[all.count()];
        sharedWith = new int[all.count()];
    }

    /** Returns the remaining baskets of the steps in which the product was on sale, in a fixed random order. */
    public static ProductBaskets apply(ProductBaskets all, SalesByStep sales) {
        BitSet onSale = sales.onSale(all.product);
        int[] order = IntStream.range(0, all.count())
                .filter(basket -> onSale.get(all.stepOf(basket)))
                .toArray();
        IntArrays.shuffle(order, new Random(all.product));
        RepeatOrderFilter filter = new RepeatOrderFilter(all);
        Int2ObjectOpenHashMap<IntArrayList> orders = new Int2ObjectOpenHashMap<>();
        for (int basket : order) {
            orders.computeIfAbsent(filter.firstOfItsOrder(basket), (int first) -> new IntArrayList(1))
                    .add(basket);
        }
        Int2IntOpenHashMap companionCounts = all.companionCounts(onSale::get);
        BitSet surplus = new BitSet();
        for (IntArrayList copies : orders.values()) {
            if (copies.size() > 1) {
                copies.intStream()
                        .skip(1 + (long) (CHANCE_FACTOR * filter.expectedCopies(copies, companionCounts, order.length)))
                        .forEach(surplus::set);
            }
        }
        return all.select(Arrays.stream(order).filter(basket -> !surplus.get(basket)));
    }

    /** Estimates the copies of an order by chance, from how often the other baskets hold each of its usual products. */
    private double expectedCopies(IntArrayList copies, Int2IntOpenHashMap companionCounts, int baskets) {
        Int2IntOpenHashMap inOrder = new Int2IntOpenHashMap();
        copies.forEach(basket -> all.companionsIn(basket).forEach(companion -> inOrder.addTo(companion, 1)));
        return inOrder.keySet()
                .intStream()
                .filter(companion -> inOrder.get(companion) >= FRACTION_IF_FEW * copies.size())
                .mapToDouble(companion ->
                        (companionCounts.get(companion) - inOrder.get(companion)) / (baskets - copies.size() + 1.0))
                .reduce(baskets, (x, y) -> x * y);
    }

    private int firstOfItsOrder(int basket) {
        int minShared = (int) (FRACTION_IF_MANY * all.sizeOf(basket));
        for (int at = all.start(basket); at < all.start(basket + 1); at++) {
            IntArrayList firsts = firstsWith(at);
            for (int i = 0; i < firsts.size(); i++) {
                int other = firsts.getInt(i);
                shared[other] = sharedWith[other] == basket ? shared[other] + 1 : 1;
                sharedWith[other] = basket;
                if (shared[other] >= minShared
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

    /** Both counts leave out the product itself. */
    private static boolean areOneOrder(int both, int larger) {
        return both == larger
                || (both >= FEW_SHARED && both + 1 >= FRACTION_IF_FEW * (larger + 1))
                || (both >= MANY_SHARED && both + 1 >= FRACTION_IF_MANY * (larger + 1));
    }
}
