package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.selection.Candidates.Candidate;
import dev.basketrho.core.rank.similarity.CandidatePair;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Applies the {@link SubstituteModel} to one product's candidates, and gives its substitutes and its transfers. */
@Internal
public final class SubstituteSelector {
    /** Where the catalog describes the products, a substitute needs this probability. */
    private static final double PROBABLE_FROM = 0.8;

    /** Receipts alone hardly ever give that probability, so without a catalog a few substitutes are listed from this one on. */
    private static final double POSSIBLE_FROM = 0.3;

    private static final int MOST_POSSIBLE = 3;

    /** From here on, a substitute is sure enough for the label beside rho and for the report's findings. */
    private static final double CONFIDENT_FROM = 0.9;

    /** A probability counts to this power against the share of buyers, so sales decide only among equally sure substitutes. */
    private static final double CERTAINTY_EXPONENT = 8;

    /** The model's shares weigh as much as this many observed switches. */
    private static final double PRIOR_SWITCHES = 30;

    private static final double MIN_SWITCHES_IN_BASIS = 2;

    /** A product from another shelf, or from none, takes no buyers below this probability. */
    private static final double MIN_PROBABILITY_OFF_SHELF = 0.1;

    /** Most buyers choose among what they see, so a substitute on another shelf has this fraction of its appeal. */
    private static final double APPEAL_OF_OTHER_SHELF = 0.05;

    /** Even an unlike product of the same shelf has this closeness, because some buyers take whatever stands there. */
    private static final double CLOSENESS_OF_SHELF = 0.25;

    /** A candidate with the model's verdict. Its appeal is proportional to the buyers who would take it. */
    private record Judged(Candidate candidate, double probability, double appeal) {
        CandidatePair pair() {
            return candidate.pair();
        }
    }

    private final List<Judged> judged;
    private final double totalAppeal;
    private final double totalSwitches;

    public SubstituteSelector(SubstituteModel model, Candidates candidates) {
        judged = candidates.all().stream()
                .filter(candidate -> candidate.pair().mayReplace())
                .map(candidate -> judge(model, candidate))
                .filter(one -> one.pair().isOnSameShelf() || one.probability >= MIN_PROBABILITY_OFF_SHELF)
                .toList();
        totalAppeal = judged.stream().mapToDouble(Judged::appeal).sum();
        totalSwitches =
                judged.stream().mapToDouble(one -> one.candidate.switches()).sum();
    }

    /** The model of choice was fitted within shelves. Any other candidate competes only as far as it is a substitute. */
    private static Judged judge(SubstituteModel model, Candidate candidate) {
        double probability = model.probability(candidate.inputs());
        double competes = candidate.pair().isOnSameShelf()
                ? 1
                : StrictMath.pow(Math.min(1, probability / needed(candidate)), CERTAINTY_EXPONENT);
        double seen = candidate.pair().isOnOtherShelf() ? APPEAL_OF_OTHER_SHELF : 1;
        return new Judged(candidate, probability, competes * seen * model.appeal(candidate.inputs()));
    }

    private static double needed(Candidate candidate) {
        CandidatePair pair = candidate.pair();
        double described = pair.isOnSameShelf() || pair.isOnOtherShelf() ? 1 : pair.nameDetail();
        return POSSIBLE_FROM + described * (PROBABLE_FROM - POSSIBLE_FROM);
    }

    /** Whether a candidate is so probably a substitute that it must not be listed as a complement. */
    static boolean isProbable(SubstituteModel model, Candidate candidate) {
        return model.probability(candidate.inputs()) >= PROBABLE_FROM
                && candidate.pair().mayReplace();
    }

    private double shareOf(Judged one) {
        return (one.candidate.switches() + PRIOR_SWITCHES * one.appeal / totalAppeal)
                / (totalSwitches + PRIOR_SWITCHES);
    }

    /** Returns the substitutes, best first. */
    public List<Recommendation> substitutes() {
        List<Judged> passed = judged.stream()
                .filter(one -> one.pair().mayBeListed() && one.probability >= needed(one.candidate))
                .toList();
        Stream<Recommendation> possible = passed.stream()
                .filter(one -> one.probability < PROBABLE_FROM)
                .map(this::recommend)
                .sorted(Recommendation.BEST_FIRST)
                .limit(MOST_POSSIBLE);
        return Stream.concat(
                        passed.stream()
                                .filter(one -> one.probability >= PROBABLE_FROM)
                                .map(this::recommend),
                        possible)
                .sorted(Recommendation.BEST_FIRST)
                .toList();
    }

    private Recommendation recommend(Judged one) {
        double score = one.probability * StrictMath.pow(shareOf(one), 1 / CERTAINTY_EXPONENT);
        return one.pair().recommend(score, basisOf(one.candidate), one.probability >= CONFIDENT_FROM);
    }

    private static Basis basisOf(Candidate candidate) {
        Basis basis = candidate.pair().basis(candidate.pair().isOnSameShelf());
        return candidate.switches() >= MIN_SWITCHES_IN_BASIS ? basis.with(Basis.SWITCHES) : basis;
    }

    /** Returns where the product's buyers go. The destinations past the limit are left out, and the others get their shares. */
    public Transfers transfers(int limit) {
        List<Judged> likeliest = judged.stream()
                .filter(one -> shareOf(one) > 0)
                .sorted(Comparator.comparingDouble(this::shareOf)
                        .reversed()
                        .thenComparing(one -> one.pair().id()))
                .limit(limit)
                .toList();
        double total = likeliest.stream().mapToDouble(this::shareOf).sum();
        return new Transfers(
                likeliest.stream()
                        .map(one -> new Transfers.Destination(one.pair().id(), shareOf(one) / total))
                        .toList(),
                likeliest.stream()
                        .mapToDouble(one -> closenessOf(one) * shareOf(one) / total)
                        .sum());
    }

    private static double closenessOf(Judged one) {
        return one.probability + (one.pair().isOnSameShelf() ? CLOSENESS_OF_SHELF * (1 - one.probability) : 0);
    }
}
