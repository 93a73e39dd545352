package dev.basketrho.core.rank;

import dev.basketrho.core.count.BasketWeight;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Cuts rows down to profiles. A row costs time in proportion to its length. */
final class Profiler {
    private static final int STRONGEST_BY_WEIGHT = 100;
    private static final int STRONGEST_BY_COUNT = 60;
    private static final int COMMONEST = 100;
    private static final int BEST_SELLERS = 100;

    private final List<RankableProduct> items;
    private final CooccurrenceRows rows;
    private final Chance chance;

    /** By a product's number in the rows, its number among the eligible, or -1. */
    private final int[] eligibleNumbers;

    private final double[] company;
    private final double[] popularity;
    private final BitSet bestSellers = new BitSet();
    private final BitSet met = new BitSet();
    private final long[] shared;
    private final long[] weights;

    Profiler(Assortment assortment, CooccurrenceRows rows) {
        this.rows = rows;
        items = assortment.eligible();
        chance = Chance.among(items.size(), (double) assortment.totalCoPurchases());
        int[] inRows = items.stream().mapToInt(item -> rows.numberOf(item.id())).toArray();
        eligibleNumbers = new int[rows.products()];
        Arrays.fill(eligibleNumbers, -1);
        Best sellers = new Best(BEST_SELLERS, 0);
        for (int product = 0; product < inRows.length; product++) {
            eligibleNumbers[inRows[product]] = product;
            sellers.offer(product, (double) items.get(product).baskets());
        }
        Arrays.stream(sellers.products()).forEach(bestSellers::set);
        company = items.stream().mapToDouble(RankableProduct::coPurchaseTotal).toArray();
        popularity = items.stream()
                .mapToDouble(item -> Complements.popularity((double) item.baskets()))
                .toArray();
        shared = new long[items.size()];
        weights = new long[items.size()];
    }

    Profile profile(int product) {
        RankableProduct item = items.get(product);
        read(product);
        long ownWeight = weights[product];
        long rowWeight = met.stream().mapToLong(other -> weights[other]).sum();
        long rowShared = met.stream().mapToLong(other -> shared[other]).sum();
        double weightOfABasket = (double) rowWeight / (double) Math.max(1, rowShared);

        Best byWeight = new Best(STRONGEST_BY_WEIGHT, 0);
        Best byCount = new Best(STRONGEST_BY_COUNT, Double.NEGATIVE_INFINITY);
        Best commonest = new Best(COMMONEST, 0);
        for (int other = met.nextSetBit(0); other >= 0; other = met.nextSetBit(other + 1)) {
            double expected = chance.expected(company[product], company[other]);
            byWeight.offer(other, chance.excess((double) weights[other] / weightOfABasket, expected));
            byCount.offer(other, chance.excess((double) shared[other], expected));
            commonest.offer(other, (double) weights[other] / popularity[other]);
        }
        BitSet kept = (BitSet) met.clone();
        kept.and(bestSellers);
        Stream.of(byWeight, byCount, commonest)
                .flatMapToInt(best -> Arrays.stream(best.products()))
                .forEach(kept::set);

        int[] others = kept.stream().toArray();
        Profile profile = new Profile(
                product,
                item,
                (double) ownWeight,
                (double) rowWeight,
                byCount.floor(),
                isFlat(),
                others,
                new int[others.length],
                new float[others.length]);
        for (int at = 0; at < others.length; at++) {
            profile.shared()[at] = (int) shared[others[at]];
            profile.weights()[at] = (float) weights[others[at]];
        }
        return profile;
    }

    private void read(int product) {
        long ownLeast = BasketWeight.LEAST * items.get(product).baskets();
        met.clear();
        weights[product] = ownLeast;
        rows.forEach(rows.numberOf(items.get(product).id()), (inRows, baskets, bonus) -> {
            int other = eligibleNumbers[inRows];
            if (other == product) {
                weights[product] = ownLeast + Math.max(0, bonus);
            } else if (other >= 0 && baskets > 0) {
                met.set(other);
                shared[other] = baskets;
                weights[other] = BasketWeight.LEAST * baskets + Math.max(0, bonus);
            }
        });
    }

    private boolean isFlat() {
        return met.isEmpty()
                || (met.cardinality() == items.size() - 1
                        && met.stream()
                                        .mapToLong(other -> shared[other])
                                        .distinct()
                                        .count()
                                == 1);
    }
}
