package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The length of a step, which is the time between two checks. Every other time in a check is a number of steps. */
@Internal
public record TimeScale(long stepMillis) implements Serializable {
    static final int STEPS_IN_PERIOD = 14;
    static final int PERIODS_KEPT = 4;
    static final int MAX_STRETCH = 7;

    /** The numbers of steps that are tried as the recent time. With a single step, a holiday would look like a change. */
    static final List<Integer> RECENT_SPANS = List.of(2, 3, 4, 7, 10, 14, 21, 28);

    private static final List<Integer> STRETCHES = List.of(1, 2, 4, MAX_STRETCH);
    private static final int MIN_BASKETS_IN_STEP = 300;

    /** Steps are never stretched so far that those kept hold more baskets than this. */
    static final int ENOUGH_BASKETS = 2 * MIN_BASKETS_IN_STEP * PERIODS_KEPT * STEPS_IN_PERIOD;

    /** Returns the shortest multiple of this scale that puts enough baskets into a step, at the given traffic. */
    TimeScale stretchedFor(long baskets, long millis) {
        double inStep = (double) baskets * (double) stepMillis / (double) Math.max(millis, stepMillis);
        Stream<Integer> enough = STRETCHES.stream().filter(stretch -> stretch * inStep >= MIN_BASKETS_IN_STEP);
        return new TimeScale(stepMillis * enough.findFirst().orElse(MAX_STRETCH));
    }

    public long periodMillis() {
        return STEPS_IN_PERIOD * stepMillis;
    }

    long keptMillis() {
        return PERIODS_KEPT * periodMillis();
    }

    /** A check is due once a step, however short the windows are, since more checks would only add false alarms. */
    public boolean isDue(long lastCheck, long windowEnd) {
        return Math.floorDiv(windowEnd, stepMillis) > Math.floorDiv(lastCheck, stepMillis);
    }
}
