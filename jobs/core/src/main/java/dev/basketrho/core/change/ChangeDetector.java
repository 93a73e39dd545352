package dev.basketrho.core.change;

import dev.basketrho.core.count.PackedBaskets;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * When and how strictly relations are checked.
 *
 * @param recentMillis the recent period; its latter half is tried too, and three times its length before it is the baseline
 * @param falseAlarmRate a bound on the chance that a check of unchanged relations finds something
 */
public record ChangeDetector(long recentMillis, double falseAlarmRate) implements Serializable {
    private static final int CHECKS_PER_PERIOD = 14;

    /** The changes that are news, and the causes to pass to the next check. */
    public record Outcome(List<Change> changes, List<Cause> causes) {}

    /** How far back a check looks. */
    public long spanMillis() {
        return 4 * recentMillis;
    }

    /** Short windows are not each checked, since more looks at the same baskets would only add false alarms. */
    public boolean isDue(long lastCheck, long windowEnd) {
        long step = Math.max(1, recentMillis / CHECKS_PER_PERIOD);
        return Math.floorDiv(windowEnd, step) > Math.floorDiv(lastCheck, step);
    }

    /** Finds nothing until the baskets reach back two recent periods. */
    public Outcome check(List<PackedBaskets> baskets, long end, List<Cause> known, Predicate<String> watched) {
        BasketSample sample = new BasketSample(baskets, end - spanMillis(), end);
        List<Cause> current = known.stream()
                .filter(cause -> end - cause.lastEvident() <= 2 * recentMillis)
                .toList();
        if (sample.earliest() > end - 2 * recentMillis + recentMillis / CHECKS_PER_PERIOD) {
            return new Outcome(List.of(), current);
        }
        List<Comparison> comparisons =
                List.of(new Comparison(sample, end - recentMillis), new Comparison(sample, end - recentMillis / 2));
        return new Attribution(sample, Suspects.find(sample, comparisons, watched, falseAlarmRate), current, end).run();
    }
}
