package dev.basketrho.core.change.detection;

import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.rank.math.TopK;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Cheap statistics that spare most products the full tests. They can miss a change, but cannot add a false one. */
final class Prescreen {
    private static final int D = ProductEmbedding.DIMENSIONS;
    private static final int LEADING = 4;

    /** Chance exceeds these chi-squared values about once in 10,000 times: over all dimensions, and the leading. */
    private static final double CRITICAL_ALL = 46;

    private static final double CRITICAL_LEADING = 24;

    /** The smallest squared shift that passes, in standard deviations. The full test asks for a little more. */
    private static final double MIN_SQUARED_SHIFT = 0.15;

    private static final int MAX_SPLITS = 3;

    /** A companion that is worth a full test at a split, and the evidence that it will need. */
    record Pair(int companion, int split, double threshold) {}

    private final ShopSnapshot shop;
    final int[] splits;
    /** Each companion's count in all of the product's baskets, and in the recent ones. Both are zero between calls. */
    private final int[] all;

    private final int[] recent;
    private final IntArrayList seen = new IntArrayList();

    Prescreen(ShopSnapshot shop) {
        this.shop = shop;
        splits = shop.splits();
        all = new int[shop.products()];
        recent = new int[shop.products()];
    }

    /** Returns the splits at which the companion mix may have shifted. The baskets must be in time order. */
    int[] mixSplits(ProductBaskets baskets) {
        int steps = shop.steps().size();
        float[] sums = new float[(steps + 1) * D];
        int[] counts = new int[steps + 1];
        float[] squares = new float[D];
        float[] mix = new float[D];
        for (int basket = 0; basket < baskets.count(); basket++) {
            if (baskets.companionMix(basket, shop.vectors(), mix)) {
                int step = baskets.stepOf(basket);
                counts[step]++;
                for (int d = 0; d < D; d++) {
                    sums[step * D + d] += mix[d];
                    squares[d] += mix[d] * mix[d];
                }
            }
        }
        for (int step = steps - 1; step >= 0; step--) {
            counts[step] += counts[step + 1];
            for (int at = step * D; at < (step + 1) * D; at++) {
                sums[at] += sums[at + D];
            }
        }
        TopK best = new TopK(MAX_SPLITS, 1);
        for (int split : splits) {
            best.offer(split, score(sums, squares, counts[0], split, counts[split]));
        }
        return best.indices();
    }

    /** Returns more than 1 if the recent baskets stand out. The sums for a step include all later steps. */
    private static double score(float[] sums, float[] squares, int baskets, int split, int after) {
        double recentShare = (double) after / baskets;
        double statistic = 0;
        double score = 0;
        for (int d = 0; d < D && after > 0 && after < baskets; d++) {
            double sumOfSquares = squares[d] - (double) sums[d] * sums[d] / baskets;
            double excess = sums[split * D + d] - recentShare * sums[d];
            statistic += sumOfSquares > 1e-6 ? excess * excess / (sumOfSquares * recentShare * (1 - recentShare)) : 0;
            score = Math.max(score, statistic / (d < LEADING ? CRITICAL_LEADING : CRITICAL_ALL));
        }
        return statistic < MIN_SQUARED_SHIFT * baskets * recentShare * (1 - recentShare) ? 0 : score;
    }

    /** Returns the companions whose share of the baskets may have moved. The baskets must be in time order. */
    List<Pair> pairs(ProductBaskets baskets, double threshold) {
        seen.clear();
        int[] companions = baskets.companions();
        int coPurchases = baskets.start(baskets.count());
        for (int at = 0; at < coPurchases; at++) {
            if (all[companions[at]]++ == 0) {
                seen.add(companions[at]);
            }
        }
        // One basket adds at most the logarithm of the number of baskets to the evidence, so a rarer companion fails.
        double minCount = threshold / Math.log(2.0 * baskets.count());
        IntArrayList frequent = new IntArrayList();
        for (int i = 0; i < seen.size(); i++) {
            if (all[seen.getInt(i)] >= minCount) {
                frequent.add(seen.getInt(i));
            }
        }
        List<Pair> pairs = new ArrayList<>();
        int first = baskets.count();
        for (int split : splits) {
            int end = baskets.start(first);
            while (first > 0 && baskets.stepOf(first - 1) >= split) {
                first--;
            }
            for (int at = baskets.start(first); at < end; at++) {
                recent[companions[at]]++;
            }
            double odds = (double) (baskets.count() - first) / first;
            double recentShare = odds / (1 + odds);
            double lowOdds = odds / PairRateShift.TOLERANCE;
            double highOdds = odds * PairRateShift.TOLERANCE;
            for (int i = 0; first > 0 && odds > 0 && i < frequent.size(); i++) {
                int other = frequent.getInt(i);
                double excess = recent[other] - recentShare * all[other];
                // Chi-squared is never less than the log likelihood ratio, and needs no logarithm.
                if (excess * excess > threshold * all[other] * recentShare * (1 - recentShare)
                        && PairRateShift.logLikelihoodRatio(recent[other], all[other], lowOdds, highOdds) > threshold) {
                    // The product's false-alarm rate is split among its companions by count, and between gain and loss.
                    pairs.add(new Pair(other, split, threshold + Math.log(2.0 * coPurchases / all[other])));
                }
            }
        }
        seen.forEach(other -> {
            all[other] = 0;
            recent[other] = 0;
        });
        return pairs;
    }
}
