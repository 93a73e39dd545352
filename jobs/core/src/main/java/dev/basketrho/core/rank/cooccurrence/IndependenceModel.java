package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.math.NormalizedGraph;
import dev.basketrho.core.rank.math.TopK;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Predicts the count of a pair if products were bought independently: the product of their totals over the sum of all.
 *
 * @param smoothing the expected count of an average pair. It keeps one meeting of two rare products from standing out
 */
@Internal
public record IndependenceModel(double total, double smoothing) {
    private static final int EDGES_PER_PRODUCT = 80;

    public static IndependenceModel among(int products, double total) {
        return new IndependenceModel(Math.max(1, total), Math.max(1, total) / products / products);
    }

    double expected(double own, double other) {
        return own * other / total;
    }

    /** The smoothed Pearson residual: by how many standard deviations a count exceeds its expectation. */
    double residual(double shared, double expected) {
        return (shared - expected) / Math.sqrt(expected + smoothing);
    }

    double countAtResidual(double residual, double expected) {
        return expected + residual * Math.sqrt(expected + smoothing);
    }

    /**
     * Returns a product's edges in a graph of co-purchases, which go to the products whose shared weight exceeds chance most.
     *
     * @param sharedAt gives the weight that it shares with the product at a position in {@code others}
     * @param totalOf gives a product's total weight
     */
    public NormalizedGraph.Edges strongestEdges(
            double total, int[] others, IntToDoubleFunction sharedAt, IntToDoubleFunction totalOf) {
        TopK strongest = new TopK(EDGES_PER_PRODUCT, 0);
        for (int at = 0; at < others.length; at++) {
            strongest.offer(
                    others[at],
                    residual(sharedAt.applyAsDouble(at), expected(total, totalOf.applyAsDouble(others[at]))));
        }
        DoubleStream strengths = Arrays.stream(strongest.scores()).map(residual -> residual * Math.sqrt(residual));
        return new NormalizedGraph.Edges(strongest.indices(), strengths.toArray());
    }
}
