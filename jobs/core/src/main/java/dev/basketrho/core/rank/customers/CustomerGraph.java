package dev.basketrho.core.rank.customers;

import dev.basketrho.core.rank.cooccurrence.IndependenceModel;
import dev.basketrho.core.rank.math.NormalizedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins each eligible product to those that the same customers buy more often than chance explains. A customer counts for a
 * pair in two ways: for having had the two in one basket, and for having bought both at any time. Each counts once, so that
 * a household's habit weighs no more than another household's single purchase.
 *
 * @param eligible the number of eligible products, which come first in the index
 */
record CustomerGraph(BuyerIndex buyers, int eligible) {
    /** The weight of a customer's whole history, against that of a basket of the same size. */
    private static final double HISTORY_WEIGHT = 3;

    /** The rows are computed twice, because all their sums are needed first and all the rows would not fit in memory. */
    List<NormalizedGraph.Edges> edges() {
        double[] totals = IntStream.range(0, eligible)
                .parallel()
                .mapToDouble(product -> Arrays.stream(row(product)).sum())
                .toArray();
        IndependenceModel chance =
                IndependenceModel.among(eligible, Arrays.stream(totals).sum());
        return IntStream.range(0, eligible)
                .parallel()
                .mapToObj(product -> {
                    double[] row = row(product);
                    int[] others = IntStream.range(0, eligible)
                            .filter(other -> row[other] > 0)
                            .toArray();
                    return chance.strongestEdges(
                            totals[product], others, at -> row[others[at]], other -> totals[other]);
                })
                .toList();
    }

    private double[] row(int product) {
        double[] row = new double[eligible];
        int[] countedFor = new int[row.length];
        int customer = 0;
        for (BuyerIndex.Purchases purchases : buyers.purchasesOf(product)) {
            customer++;
            for (int[] basket : purchases.baskets()) {
                double weight = weightOf(basket);
                for (int other : basket) {
                    if (other < eligible && countedFor[other] != customer) {
                        row[other] += weight;
                        countedFor[other] = customer;
                    }
                }
            }
            int[] history = purchases.buyer().products();
            double weight = HISTORY_WEIGHT * weightOf(history);
            for (int at = 0; at < history.length && history[at] < eligible; at++) {
                row[history[at]] += weight;
            }
        }
        row[product] = 0;
        return row;
    }

    /** Two products among few say more about each other than two among many. */
    private static double weightOf(int[] products) {
        return 1 / Math.sqrt(Math.max(1, products.length - 1));
    }
}
