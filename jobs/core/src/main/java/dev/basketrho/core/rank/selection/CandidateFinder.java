package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.QuantizedCosines;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import dev.basketrho.core.rank.similarity.RowComparer;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import java.util.BitSet;

/**
 * Finds and measures the {@link Candidates} of any product of one shop.
 *
 * @param hasEmbeddings whether the rows' behaviour comes from embeddings, without which avoidance cannot be seen
 * @param picksOne from 0 to 1, how far the shop's customers pick one product of a kind. It is 1 if a third of the products avoid
 *     some other. In most real shops it is near 0, because people buy several flavours or colours at once
 */
@Internal
public record CandidateFinder(
        HybridSimilarity similarity, boolean hasEmbeddings, double picksOne, CustomerEvidence customers) {
    private static final int SAMPLE = 1000;

    public static CandidateFinder withoutEmbeddings(HybridSimilarity similarity) {
        return new CandidateFinder(similarity, false, 0, CustomerEvidence.NONE);
    }

    /** Measures the shop on an evenly spaced sample of its products, which is the same in every subtask. */
    public static CandidateFinder of(
            HybridSimilarity similarity, QuantizedCosines embeddings, CustomerEvidence customers) {
        int size = Math.min(SAMPLE, similarity.counts().size());
        int[] sample = FloatVectors.evenSample(size, similarity.counts().size()).toArray();
        BitSet avoiding = new BitSet();
        new RowComparer(similarity)
                .compare(
                        sample,
                        embeddings,
                        row -> avoiding.set(
                                row.query().number(),
                                !Neighbourhood.of(row).avoided().isEmpty()));
        return new CandidateFinder(similarity, true, Math.min(1, 3.0 * avoiding.cardinality() / size), customers);
    }

    /** Returns enough candidates for lists of length k. */
    public Candidates find(SimilarityRow row, int k) {
        Neighbourhood around = hasEmbeddings && !row.query().isRare() ? Neighbourhood.of(row) : Neighbourhood.NONE;
        return new Candidates(
                row,
                k,
                around,
                picksOne,
                customers.switchesOf(row.query().product().id()));
    }
}
