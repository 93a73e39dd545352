package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * The whole shop at one check. With it, any task can test a product from that product's baskets alone.
 *
 * @param ids the products' current ids, by their numbers
 * @param steps the steps that are kept, the oldest first. A split is the index here of the first recent step
 * @param vectors the {@link ProductEmbedding}
 * @param watched how many products are tested, at this check or at others
 * @param due the products that are tested at this check
 * @param merged how the numbers in a log translate to those of this snapshot
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A snapshot is never compared.
public record ShopSnapshot(
        CheckSettings settings,
        long end,
        TimeScale scale,
        List<String> ids,
        List<TimeStep> steps,
        float[] vectors,
        int watched,
        BitSet due,
        MergedProducts merged)
        implements Serializable {
    /** Returns how many product numbers there are, including those that are free. */
    public int products() {
        return vectors.length / ProductEmbedding.DIMENSIONS;
    }

    /** Returns whether a product has sold enough to be in the embedding. */
    public boolean hasVector(int product) {
        return vectors[product * ProductEmbedding.DIMENSIONS] != 0;
    }

    /** Returns the splits to test, the latest first. The earlier time must be at least a period, and the longer one. */
    public int[] splits() {
        long step = scale.stepMillis();
        return TimeScale.RECENT_SPANS.stream()
                .mapToInt(span -> (int) steps.stream()
                        .filter(kept -> kept.end() <= end - span * step + step / 2)
                        .count())
                .filter(split -> split > 0 && split < steps.size())
                .filter(split -> steps.get(split).start() - steps.get(0).start() + step
                        >= Math.max(scale.periodMillis(), recentMillis(split)))
                .distinct()
                .toArray();
    }

    public long recentMillis(int split) {
        return end - steps.get(split).start();
    }

    /** Returns the evidence that is significant, by Bonferroni's correction for two tests of each product and span. */
    public double threshold() {
        return Math.log(2.0 * Math.max(1, watched) * TimeScale.RECENT_SPANS.size() / settings.falseAlarmRate());
    }

    /** Returns a smaller copy for the detection stage, which needs neither the ids nor the samples. */
    public ShopSnapshot forDetection() {
        List<TimeStep> salesOnly = steps.stream().map(TimeStep::withoutSample).toList();
        return new ShopSnapshot(settings, end, scale, List.of(), salesOnly, vectors, watched, due, merged);
    }
}
