package dev.basketrho.core.rank;

import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.NormalizedGraph;
import dev.basketrho.core.rank.math.SpectralEmbedding;
import dev.basketrho.core.rank.math.SpectralEmbedding.ColumnBlock;
import dev.basketrho.core.rank.math.Subtask;
import java.util.List;

/**
 * Gives each eligible product the vector by whose cosines behaviour is compared. It is the product's embedding in the graph of
 * baskets. Where customers are known, its embedding in the graph of customers is appended, so that the cosine is a weighted
 * mean of the two.
 */
final class BehaviourVectors {
    private BehaviourVectors() {}

    /** Returns a subtask's columns of each embedding, with that of the baskets first. */
    static List<ColumnBlock> iterate(PrunedMatrix counts, CustomerEvidence customers, Subtask task) {
        List<String> ids = counts.products().stream().map(RankableProduct::id).toList();
        // With few co-purchases, further dimensions would only add noise.
        int supported = 4 * (int) Math.ceil(Math.sqrt(counts.totalCoPurchases()) / 8);
        int dimensions = Math.min(supported, SpectralEmbedding.dimensionsFor(ids.size()));
        ColumnBlock baskets = SpectralEmbedding.iterate(counts.graph(), ids, dimensions, task);
        if (customers.edges().isEmpty()) {
            return List.of(baskets);
        }

        // The graph of customers is less noisy, so it supports a quarter more dimensions.
        int more = dimensions + dimensions / 16 * 4;
        return List.of(baskets, SpectralEmbedding.iterate(new NormalizedGraph(customers.edges()), ids, more, task));
    }

    static float[][] finish(List<PartialRanking> parts, CustomerEvidence customers) {
        float[][] vectors = finish(parts, 0);
        if (customers.edges().isEmpty()) {
            return vectors;
        }
        float[][] byCustomers = finish(parts, 1);
        for (int product = 0; product < vectors.length; product++) {
            vectors[product] =
                    append(vectors[product], byCustomers[product], customers.weights()[product]);
        }
        return vectors;
    }

    private static float[][] finish(List<PartialRanking> parts, int embedding) {
        return SpectralEmbedding.finish(
                parts.stream().map(part -> part.embeddings().get(embedding)).toList());
    }

    private static float[] append(float[] first, float[] second, double weightOfSecond) {
        float[] both = new float[first.length + second.length];
        for (int at = 0; at < both.length; at++) {
            both[at] = (float)
                    (at < first.length
                            ? Math.sqrt(1 - weightOfSecond) * first[at]
                            : Math.sqrt(weightOfSecond) * second[at - first.length]);
        }
        FloatVectors.normalise(both);
        return both;
    }
}
