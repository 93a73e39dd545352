package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.customers.Switches;
import dev.basketrho.core.rank.math.TopK;
import dev.basketrho.core.rank.similarity.CandidatePair;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** The candidates for one product's lists and transfers, each with the inputs of the {@link SubstituteModel}. */
@Internal
public final class Candidates {
    /** Besides the most similar products, this many from the product's own shelf are candidates. */
    private static final int FROM_SHELF = 30;

    /** Those are chosen by the logarithm of their sales plus this multiple of their similarity. */
    private static final double SIMILARITY_AGAINST_SALES = 2;

    /** A candidate, with its switches if customers are known. */
    public record Candidate(CandidatePair pair, ModelInput.Values inputs, double switches) {}

    private final Neighbourhood around;
    private final double picksOne;
    private final Switches switches;
    private final List<Candidate> all;

    Candidates(SimilarityRow row, int k, Neighbourhood around, double picksOne, Switches switches) {
        this.around = around;
        this.picksOne = picksOne;
        this.switches = switches;
        IntList further = new IntArrayList(around.avoided());
        further.addElements(further.size(), likeliestOnShelf(row));
        further.addElements(further.size(), switches.others());
        all = row.candidates(k, further).stream().map(this::measure).toList();
    }

    private static int[] likeliestOnShelf(SimilarityRow row) {
        TopK best = new TopK(FROM_SHELF, Double.NEGATIVE_INFINITY);
        row.query().shelf().forEach((int other) -> {
            double score = row.query().counts().logBaskets(other) + SIMILARITY_AGAINST_SALES * row.ignoringShelf(other);
            if (score > best.threshold()
                    && row.mayTakeBuyers(other)
                    && row.candidate(other).meetsMustMatch()) {
                best.offer(other, score);
            }
        });
        return best.indices();
    }

    Candidate measure(CandidatePair pair) {
        double seen = switches.to(pair.number());
        return new Candidate(pair, new ModelInput.Values(pair, around, picksOne, seen), seen);
    }

    /** Returns the most similar products, the most similar first, and then the further candidates. */
    public List<Candidate> all() {
        return all;
    }
}
