package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;

/**
 * The lengths of time that a check works with. They are all whole numbers of steps, and a step is the time between two
 * checks.
 */
@Internal
public record Pace(long stepMillis) implements Serializable {
    static final int STEPS_IN_PERIOD = 14;
    static final int STEPS_KEPT = 4 * STEPS_IN_PERIOD;

    /** The recent times that are tried. One step alone is not, as a holiday would pass for a change. */
    static final List<Integer> SPANS = List.of(2, 3, 4, 7, 10, 14, 21, 28);

    /** A quiet shop's steps are so many times as long. */
    private static final List<Integer> STRETCHES = List.of(1, 2, 4, 7);

    static final int MOST_STRETCH = 7;

    private static final int BASKETS_WANTED_IN_STEP = 300;

    /** No step is stretched so far that the steps kept hold more than this. */
    static final int ENOUGH_BASKETS = 2 * BASKETS_WANTED_IN_STEP * STEPS_KEPT;

    static Pace ofPeriod(long periodMillis) {
        return new Pace(Math.max(1, periodMillis / STEPS_IN_PERIOD));
    }

    /** The shortest stretch of this pace that fills a step, in a shop that had so many baskets in so long. */
    Pace stretchedFor(long baskets, long millis) {
        double inStep = (double) baskets * (double) stepMillis / (double) Math.max(millis, stepMillis);
        return new Pace(stepMillis
                * STRETCHES.stream()
                        .filter(stretch -> stretch * inStep >= BASKETS_WANTED_IN_STEP)
                        .findFirst()
                        .orElse(MOST_STRETCH));
    }

    public long periodMillis() {
        return STEPS_IN_PERIOD * stepMillis;
    }

    long keptMillis() {
        return STEPS_KEPT * stepMillis;
    }

    /** Short windows are not each checked, since more looks at the same baskets would only add false alarms. */
    boolean isDue(long lastCheck, long windowEnd) {
        return Math.floorDiv(windowEnd, stepMillis) > Math.floorDiv(lastCheck, stepMillis);
    }
}
