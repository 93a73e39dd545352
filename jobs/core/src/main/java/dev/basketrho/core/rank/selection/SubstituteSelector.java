package dev.basketrho.core.rank.selection;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.QuantizedCosines;
import dev.basketrho.core.rank.similarity.CandidatePair;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides which candidates a shopper would take instead of a product. The package comment states the rule.
 *
 * @param shoppersPickOne whether over a third of the shop's products avoid some other product. In such a shop, being
 *     bought together speaks against a substitute
 * @param usuallyShared the mean number of baskets that a product shares with its most similar product
 * @param likelyFrom the score that a likely substitute needs
 */
record SubstituteSelector(boolean shoppersPickOne, double usuallyShared, double likelyFrom) {
    static final double AVOIDANCE_BOOST = 0.5;

    private static final double CONFIDENT_FROM = Recommendation.HIGH_SIMILARITY;
    private static final double MIN_LIKELY_SCORE = 0.55;
    private static final double TARGET_COVERAGE = 0.345;
    private static final int CALIBRATION_SAMPLE = 1000;
    private static final double MAX_GAP_TO_BEST = 1;

    private static final double OTHER_KIND_PENALTY = 0.3;
    private static final double NO_COMMON_WORD_PENALTY = 0.35;
    private static final double CO_PURCHASE_PENALTY = 0.1;

    /** A rare product has no behavioural similarity, and is credited with this much in its place. */
    private static final double RARE_CREDIT = 0.2;

    /** The cosines of two names that share a word, that share most words, and that share nearly all. */
    private static final double OVERLAPPING_NAME = 0.3;

    private static final double SIMILAR_NAME = 0.5;
    private static final double NEARLY_SAME_NAME = 0.8;

    private static final double MIN_RIVAL_EXPECTED = 30;
    private static final double MAX_RIVAL_LIFT = 1.2;
    private static final double MIN_SIGNAL_ACROSS_SHELVES = 0.6;

    /** Two products that share more than this fraction of their baskets are parts of a set. */
    private static final double SET_OVERLAP = 0.6;

    /** The selector for use without embeddings, which are needed to calibrate the likely substitutes. */
    static final SubstituteSelector CONFIDENT_ONLY = new SubstituteSelector(false, 1, CONFIDENT_FROM);

    /** Fits the three parameters to an evenly spaced sample of the products, which is the same in every subtask. */
    static SubstituteSelector calibrated(HybridSimilarity similarity, QuantizedCosines embeddings) {
        int size = Math.min(CALIBRATION_SAMPLE, similarity.counts().size());
        List<MutualAvoidance> avoidances = new ArrayList<>();
        List<List<CandidatePair>> candidates = new ArrayList<>();
        int[] sample = FloatVectors.evenSample(size, similarity.counts().size()).toArray();
        similarity.compare(sample, embeddings, row -> {
            MutualAvoidance avoidance = MutualAvoidance.of(row);
            avoidances.add(avoidance);
            candidates.add(row.candidates(0, avoidance.avoided()));
        });
        long avoiding =
                avoidances.stream().filter(own -> !own.avoided().isEmpty()).count();
        double shared = avoidances.stream()
                .mapToDouble(MutualAvoidance::sharedWithNearest)
                .sum();
        var lenient = new SubstituteSelector(3 * avoiding > size, Math.max(1, shared / size), MIN_LIKELY_SCORE);
        if (lenient.shoppersPickOne) {
            return lenient;
        }
        double[] bestScores = new double[size];
        Arrays.setAll(bestScores, at -> lenient.bestScore(candidates.get(at), avoidances.get(at)));
        Arrays.sort(bestScores);
        return new SubstituteSelector(false, lenient.usuallyShared, bestScores[(int) ((1 - TARGET_COVERAGE) * size)]);
    }

    private double bestScore(List<CandidatePair> candidates, MutualAvoidance avoidance) {
        return select(candidates, avoidance).stream()
                .mapToDouble(entry -> entry.isConfident() ? CONFIDENT_FROM : entry.score())
                .max()
                .orElse(MIN_LIKELY_SCORE);
    }

    /** The substitutes among one product's candidates, best first. */
    List<Recommendation> select(List<CandidatePair> candidates, MutualAvoidance avoidance) {
        List<Recommendation> all = new ArrayList<>();
        for (CandidatePair pair : candidates) {
            double score = score(pair, avoidance);
            boolean isConfident = isConfident(pair, avoidance);
            if (isConfident || (score >= likelyFrom && mayBeLikely(pair))) {
                all.add(pair.recommend(score + pair.tieBreak(), basis(pair, avoidance), isConfident));
            }
        }
        all.sort(Recommendation.BEST_FIRST);
        if (shoppersPickOne) {
            return all;
        }
        List<Recommendation> confident =
                all.stream().filter(Recommendation::isConfident).toList();
        return confident.isEmpty()
                ? all.stream().limit(1).toList()
                : confident.stream()
                        .filter(entry -> entry.score() >= confident.get(0).score() - MAX_GAP_TO_BEST)
                        .toList();
    }

    Basis basis(CandidatePair pair, MutualAvoidance avoidance) {
        Basis basis = pair.basis(pair.isOnSameShelf());
        return isAvoided(pair, avoidance) ? basis.with(Basis.BEHAVIOUR) : basis;
    }

    /** Whether two products are too alike to be complements, even if the list of substitutes has no room for one. */
    boolean isSameKind(CandidatePair pair, MutualAvoidance avoidance) {
        return isConfident(pair, avoidance)
                || (pair.isOnSameShelf()
                        && (pair.sharedBaskets() <= 1
                                || (pair.name() >= OVERLAPPING_NAME && !pair.namesDifferInKind())));
    }

    private boolean isConfident(CandidatePair pair, MutualAvoidance avoidance) {
        return isAvoided(pair, avoidance)
                || (pair.similarity() + RARE_CREDIT >= CONFIDENT_FROM && score(pair, avoidance) >= CONFIDENT_FROM);
    }

    /** Where shoppers buy several of a kind, avoidance may be due to a diet or a season, so the names must overlap. */
    boolean isAvoided(CandidatePair pair, MutualAvoidance avoidance) {
        boolean isListed = avoidance.avoided().contains(pair.number());
        return shoppersPickOne ? isListed : (isListed && pair.name() >= OVERLAPPING_NAME) || areRivals(pair);
    }

    /** Rivals are good sellers of one kind that meet hardly more than by chance, because each has its own shoppers. */
    private static boolean areRivals(CandidatePair pair) {
        return pair.name() >= SIMILAR_NAME
                && !pair.query().isRare()
                && pair.expectedBaskets() >= MIN_RIVAL_EXPECTED
                && pair.sharedAtMost() <= MAX_RIVAL_LIFT * pair.expectedBaskets()
                && pair.namesMayBeOneKind()
                && (!pair.isOnOtherShelf() || pair.isInSameCategory());
    }

    /** The similarity, adjusted for the signs for and against a substitute. It is minus infinity if one is ruled out. */
    private double score(CandidatePair pair, MutualAvoidance avoidance) {
        if (isAvoided(pair, avoidance)) {
            return pair.similarity() + AVOIDANCE_BOOST;
        }
        boolean isCloseEnough = !pair.isOnOtherShelf()
                || Math.min(pair.behaviour(), pair.name()) >= MIN_SIGNAL_ACROSS_SHELVES
                || (pair.name() >= NEARLY_SAME_NAME && pair.isInSameCategory());
        if (!isCloseEnough || (shoppersPickOne && isContradictedByBaskets(pair, avoidance))) {
            return Double.NEGATIVE_INFINITY;
        }
        boolean sameShelf = pair.isOnSameShelf();
        double score = sameShelf ? pair.similarity() : pair.similarityIgnoringShelf();
        if (pair.name() > 0) {
            score -= pair.namesDifferInKind() ? OTHER_KIND_PENALTY : 0;
        } else if (sameShelf) {
            score -= !pair.hasNames() ? 0 : NO_COMMON_WORD_PENALTY;
        }
        if (!sameShelf) {
            // The less alike the names are, the more a pair that is often in one basket looks like complements.
            double doubt = Math.max(0, 1 - pair.name() / NEARLY_SAME_NAME);
            score -= CO_PURCHASE_PENALTY * doubt * Math.max(0, pair.sharedBaskets()) / usuallyShared;
        }
        return pair.query().isRare() ? score + RARE_CREDIT : score;
    }

    /** Where shoppers pick one of a kind, a substitute is bought with the same products, and seldom with the product. */
    private static boolean isContradictedByBaskets(CandidatePair pair, MutualAvoidance avoidance) {
        boolean sameShelf = pair.isOnSameShelf();
        double needed =
                sameShelf ? MIN_LIKELY_SCORE / 2 : avoidance.bestBehaviour() * MutualAvoidance.MIN_FRACTION_OF_BEST;
        return (!avoidance.avoided().isEmpty() && pair.behaviour() < needed)
                || (!sameShelf
                        && !pair.query().isRare()
                        && 3 * pair.sharedAtMost() >= avoidance.usualLift() * pair.expectedBaskets());
    }

    /** A likely substitute rests on behaviour, so both embeddings must be more than noise, and the two not a set. */
    private static boolean mayBeLikely(CandidatePair pair) {
        PrunedMatrix counts = pair.query().counts();
        int own = pair.query().number();
        return !pair.query().isRare()
                && hasSignificantPair(counts, own)
                && hasSignificantPair(counts, pair.number())
                && pair.sharedBaskets() <= SET_OVERLAP * Math.sqrt(counts.baskets(own) * counts.baskets(pair.number()));
    }

    /** Whether a product is bought with some other more often than chance explains, allowing for the many tests. */
    private static boolean hasSignificantPair(PrunedMatrix counts, int product) {
        PrunedRow row = counts.row(product);
        double critical = StrictMath.log(3.0 * counts.size());
        return IntStream.range(0, row.others().length)
                .anyMatch(at ->
                        logLikelihoodRatio(row.shared()[at], counts.expected(product, row.others()[at])) > critical);
    }

    /** The evidence that a Poisson count comes from a higher rate than the expected one. */
    private static double logLikelihoodRatio(int count, double expected) {
        return count <= expected ? 0 : count * StrictMath.log(count / expected) - count + expected;
    }
}
