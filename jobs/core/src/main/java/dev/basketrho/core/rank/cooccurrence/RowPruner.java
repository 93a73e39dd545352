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
        // Numbering a product may add a row, so it comes before the rows are counted.
        products.forEach(product -> rows.numberOf(product.id()));
        eligibleNumbers = new int[rows.products()];
        Arrays.fill(eligibleNumbers, -1);
        coPurchaseTotals = new double[products.size()];
        popularity = new double[products.size()];
        TopK sellers = new TopK(BEST_SELLERS, 0);
        for (int number = 0; number < products.size(); number++) {
            RankableProduct product = products.get(number);
            eligibleNumbers[rows.numberOf(product.id())] = number;
            coPurchaseTotals[number] = (double) product.coPurchaseTotal();
            popularity[number] = PrunedRow.popularityDiscount((double) product.baskets());
            sellers.offer(number, (double) product.baskets());
        }
        Arrays.stream(sellers.indices()).forEach(bestSellers::set);
        shared = new long[products.size()];
        weights = new long[products.size()];
    }

    public PrunedRow prune(int product) {
        read(product);
        double rowWeight =
                (double) present.stream().mapToLong(other -> weights[other]).sum();
        long rowShared = present.stream().mapToLong(other -> shared[other]).sum();
        double meanBasketWeight = rowWeight / (double) Math.max(1, rowShared);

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
        int[] keptShared = new int[others.length];
        float[] keptWeights = new float[others.length];
        for (int at = 0; at < others.length; at++) {
            keptShared[at] = (int) shared[others[at]];
            keptWeights[at] = (float) weights[others[at]];
        }
        RankableProduct own = products.get(product);
        double weight = (double) weights[product];
        return new PrunedRow(
                product, own, weight, rowWeight, byCount.threshold(), isConstant(), others, keptShared, keptWeights);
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
        int first = present.nextSetBit(0);
        boolean meetsAll = present.cardinality() == products.size() - 1;
        return first < 0 || (meetsAll && present.stream().allMatch(other -> shared[other] == shared[first]));
    }
}
