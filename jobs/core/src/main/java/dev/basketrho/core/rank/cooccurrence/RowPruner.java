package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.BasketWeight;
import dev.basketrho.core.rank.math.TopK;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prunes a product's row to the pairs that exceed chance most, its most frequent pairs, and its pairs with the shop's
 * best-sellers. A row takes time in proportion to its length.
 */
@Internal
public final class RowPruner {
    private static final int STRONGEST_BY_WEIGHT = 100;
    private static final int STRONGEST_BY_COUNT = 60;
    private static final int MOST_FREQUENT = 100;
    private static final int BEST_SELLERS = 100;

    private final List<RankableProduct> products;
    private final CooccurrenceRows rows;
    private final IndependenceModel independence;

    /** Maps a product's number in the rows to its index among the eligible products, or to -1. */
    private final int[] eligibleNumbers;

    private final double[] coPurchaseTotals;
    private final double[] popularity;
    private final BitSet bestSellers = new BitSet();
    private final BitSet present = new BitSet();
    private final long[] shared;
    private final long[] weights;

    public RowPruner(Assortment assortment, CooccurrenceRows rows) {
        this.rows = rows;
        products = assortment.eligible();
        independence = IndependenceModel.among(products.size(), (double) assortment.totalCoPurchases());
        int[] inRows =
                products.stream().mapToInt(item -> rows.numberOf(item.id())).toArray();
        eligibleNumbers = new int[rows.products()];
        Arrays.fill(eligibleNumbers, -1);
        TopK sellers = new TopK(BEST_SELLERS, 0);
        for (int product = 0; product < inRows.length; product++) {
            eligibleNumbers[inRows[product]] = product;
            sellers.offer(product, (double) products.get(product).baskets());
        }
        Arrays.stream(sellers.indices()).forEach(bestSellers::set);
        coPurchaseTotals =
                products.stream().mapToDouble(RankableProduct::coPurchaseTotal).toArray();
        popularity = products.stream()
                .mapToDouble(item -> PrunedRow.popularityDiscount((double) item.baskets()))
                .toArray();
        shared = new long[products.size()];
        weights = new long[products.size()];
    }

    public PrunedRow prune(int product) {
        RankableProduct item = products.get(product);
        read(product);
        long ownWeight = weights[product];
        long rowWeight = present.stream().mapToLong(other -> weights[other]).sum();
        long rowShared = present.stream().mapToLong(other -> shared[other]).sum();
        double meanBasketWeight = (double) rowWeight / (double) Math.max(1, rowShared);

        TopK byWeight = new TopK(STRONGEST_BY_WEIGHT, 0);
        TopK byCount = new TopK(STRONGEST_BY_COUNT, Double.NEGATIVE_INFINITY);
        TopK mostFrequent = new TopK(MOST_FREQUENT, 0);
        for (int other = present.nextSetBit(0); other >= 0; other = present.nextSetBit(other + 1)) {
            double expected = independence.expected(coPurchaseTotals[product], coPurchaseTotals[other]);
            byWeight.offer(other, independence.residual((double) weights[other] / meanBasketWeight, expected));
            byCount.offer(other, independence.residual((double) shared[other], expected));
            mostFrequent.offer(other, (double) weights[other] / popularity[other]);
        }
        BitSet kept = (BitSet) present.clone();
        kept.and(bestSellers);
        Stream.of(byWeight, byCount, mostFrequent)
                .flatMapToInt(best -> Arrays.stream(best.indices()))
                .forEach(kept::set);

        int[] others = kept.stream().toArray();
        PrunedRow row = new PrunedRow(
                product,
                item,
                (double) ownWeight,
                (double) rowWeight,
                byCount.threshold(),
                isConstant(),
                others,
                new int[others.length],
                new float[others.length]);
        for (int at = 0; at < others.length; at++) {
            row.shared()[at] = (int) shared[others[at]];
            row.weights()[at] = (float) weights[others[at]];
        }
        return row;
    }

    private void read(int product) {
        long ownBaseWeight = BasketWeight.LEAST * products.get(product).baskets();
        present.clear();
        weights[product] = ownBaseWeight;
        rows.forEach(rows.numberOf(products.get(product).id()), (inRows, baskets, extraWeight) -> {
            int other = eligibleNumbers[inRows];
            if (other == product) {
                weights[product] = ownBaseWeight + Math.max(0, extraWeight);
            } else if (other >= 0 && baskets > 0) {
                present.set(other);
                shared[other] = baskets;
                weights[other] = BasketWeight.LEAST * baskets + Math.max(0, extraWeight);
            }
        });
    }

    private boolean isConstant() {
        return present.isEmpty()
                || (present.cardinality() == products.size() - 1
                        && present.stream()
                                        .mapToLong(other -> shared[other])
                                        .distinct()
                                        .count()
                                == 1);
    }
}
