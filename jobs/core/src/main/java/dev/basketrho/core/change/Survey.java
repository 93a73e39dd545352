package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * The whole shop at one check: all that must be known to judge a product by its own baskets.
 *
 * @param steps those that are kept, the oldest first
 * @param vectors as {@link Kinds} gives them
 * @param watched how many products are judged, now or at other checks
 * @param due those that are judged now
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A survey is never compared.
public record Survey(
        long end, Pace pace, List<Step> steps, float[] vectors, int watched, BitSet due, double falseAlarmRate)
        implements Serializable {
    /** The products are numbered below this. */
    public int products() {
        return vectors.length / Kinds.DIMENSIONS;
    }

    /** For each span that has a period or more before it, and no less than its own length, its first step's position. */
    int[] splits() {
        long step = pace.stepMillis();
        return Pace.SPANS.stream()
                .mapToInt(span -> (int) steps.stream()
                        .filter(kept -> kept.end() <= end - span * step + step / 2)
                        .count())
                .filter(split -> split > 0 && split < steps.size())
                .filter(split -> steps.get(split).start() - steps.get(0).start() + step
                        >= Math.max(pace.periodMillis(), recentMillis(split)))
                .distinct()
                .toArray();
    }

    long recentMillis(int split) {
        return end - steps.get(split).start();
    }

    /**
     * The logarithm of the evidence that one product needs in one span. Half of the allowed rate is for the kinds of its
     * companions, and half for its pairs.
     */
    double threshold() {
        return Math.log(2.0 * Math.max(1, watched) * Pace.SPANS.size() / falseAlarmRate);
    }

    boolean isProven(Suspect suspect) {
        return suspect.evidence() > threshold();
    }

    /** Whoever accepts false alerts at every check also wants to hear of smaller changes. */
    double partOfLeastSize() {
        return falseAlarmRate > 1 ? 0.6 : 1;
    }

    /** Only the telling of a change needs the samples. */
    public Survey withoutSamples() {
        return new Survey(
                end, pace, steps.stream().map(Step::withoutSample).toList(), vectors, watched, due, falseAlarmRate);
    }
}
