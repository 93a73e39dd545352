package dev.basketrho.core.change;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A quick look at one product, which spares nearly all of them the full tests. It can only withhold a finding, so it adds no
 * false one.
 */
final class Screen {
    private static final int D = Kinds.DIMENSIONS;
    private static final int LEADING = 4;

    /** Chance takes a sum of squared z-scores this high about once in 10,000 times, over all dimensions and the leading. */
    private static final double ALL_SQUARES = 46;

    private static final double LEADING_SQUARES = 24;

    /** In standard deviations. It is a little less than the full test asks. */
    private static final double LEAST_SQUARED_SIZE = 0.15;

    private static final int MOST_SPLITS = 3;

    /** A companion's move at one split, and the evidence that it needs. */
    record Lead(int companion, int split, double threshold) {}

    private final Survey survey;
    private final int[] splits;
    private final int[] all;
    private final int[] recent;
    private final IntArrayList met = new IntArrayList();

    Screen(Survey survey) {
        this.survey = survey;
        splits = survey.splits();
        all = new int[survey.products()];
        recent = new int[survey.products()];
    }

    /** The splits at which the kinds may have shifted. The history must be in the order of its steps. */
    int[] kindSplits(BasketHistory history) {
        int steps = survey.steps().size();
        float[] sums = new float[(steps + 1) * D];
        int[] counts = new int[steps + 1];
        float[] squares = new float[D];
        float[] description = new float[D];
        for (int basket = 0; basket < history.baskets(); basket++) {
            if (history.describe(basket, survey.vectors(), description)) {
                int step = history.stepOf(basket);
                counts[step]++;
                for (int d = 0; d < D; d++) {
                    sums[step * D + d] += description[d];
                    squares[d] += description[d] * description[d];
                }
            }
        }
        for (int step = steps - 1; step >= 0; step--) {
            counts[step] += counts[step + 1];
            for (int at = step * D; at < (step + 1) * D; at++) {
                sums[at] += sums[at + D];
            }
        }
        double[] scores = new double[steps];
        Arrays.stream(splits).forEach(split -> scores[split] = score(sums, squares, counts[0], split, counts[split]));
        return Arrays.stream(splits)
                .filter(split -> scores[split] > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(split -> -scores[split]))
                .limit(MOST_SPLITS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Above 1 if the recent baskets stand out.
     *
     * @param sums for each step, over it and all later ones */
    private static double score(float[] sums, float[] squares, int baskets, int split, int after) {
        double part = (double) after / baskets;
        double statistic = 0;
        double score = 0;
        for (int d = 0; d < D && after > 0 && after < baskets; d++) {
            double spread = squares[d] - (double) sums[d] * sums[d] / baskets;
            double excess = sums[split * D + d] - part * sums[d];
            statistic += spread > 1e-6 ? excess * excess / (spread * part * (1 - part)) : 0;
            score = Math.max(score, statistic / (d < LEADING ? LEADING_SQUARES : ALL_SQUARES));
        }
        return statistic < LEAST_SQUARED_SIZE * baskets * part * (1 - part) ? 0 : score;
    }

    /** The companions whose fraction of its baskets may have moved with such evidence. The order must be as above. */
    List<Lead> pairLeads(BasketHistory history, double least) {
        met.clear();
        int[] companions = history.companions();
        int meetings = history.start(history.baskets());
        for (int at = 0; at < meetings; at++) {
            if (all[companions[at]]++ == 0) {
                met.add(companions[at]);
            }
        }
        // No basket can give more evidence than the logarithm of their number.
        double fewest = least / Math.log(2.0 * history.baskets());
        IntArrayList frequent = new IntArrayList();
        for (int i = 0; i < met.size(); i++) {
            if (all[met.getInt(i)] >= fewest) {
                frequent.add(met.getInt(i));
            }
        }
        List<Lead> leads = new ArrayList<>();
        int first = history.baskets();
        for (int split : splits) {
            int end = history.start(first);
            while (first > 0 && history.stepOf(first - 1) >= split) {
                first--;
            }
            for (int at = history.start(first); at < end; at++) {
                recent[companions[at]]++;
            }
            double odds = (double) (history.baskets() - first) / first;
            double part = odds / (1 + odds);
            for (int i = 0; first > 0 && odds > 0 && i < frequent.size(); i++) {
                int other = frequent.getInt(i);
                double excess = recent[other] - part * all[other];
                // Chi-squared is never less than the surprise, and needs no logarithm.
                if (excess * excess > least * all[other] * part * (1 - part)
                        && PairShift.surprise(
                                        recent[other],
                                        all[other],
                                        odds / PairShift.TOLERANCE,
                                        odds * PairShift.TOLERANCE)
                                > least) {
                    // The companions share the product's part of the allowed rate by how often they are met, half for
                    // each way.
                    leads.add(new Lead(other, split, least + Math.log(2.0 * meetings / all[other])));
                }
            }
        }
        met.forEach(other -> {
            all[other] = 0;
            recent[other] = 0;
        });
        return leads;
    }
}
