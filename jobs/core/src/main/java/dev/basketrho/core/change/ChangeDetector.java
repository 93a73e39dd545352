package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.PackedBaskets;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * When and how strictly relations are checked.
 *
 * @param recentMillis the period: fourteen times the time between checks, and a quarter of the time that they look back
 * @param falseAlarmRate a bound on the chance that a check of unchanged relations finds something
 * @param followsTraffic whether a shop with few baskets gets a longer period
 */
@Internal
public record ChangeDetector(long recentMillis, double falseAlarmRate, boolean followsTraffic) implements Serializable {
    /** The changes that are news, and the causes to pass to the next check. */
    public record Outcome(List<Change> changes, List<Cause> causes) {}

    /** With a fixed period. */
    public ChangeDetector(long recentMillis, double falseAlarmRate) {
        this(recentMillis, falseAlarmRate, false);
    }

    Pace shortestPace() {
        return Pace.ofPeriod(recentMillis);
    }

    /** How far back a check may look. */
    public long spanMillis() {
        return 4 * recentMillis * (followsTraffic ? Pace.MOST_STRETCH : 1);
    }

    /** The earliest basket that a check at this time or later may want, where so many are known to follow that basket. */
    public long earliestWanted(long checkTime, long laterBaskets) {
        // Twice as many, since some may yet be taken back, or prove too large.
        return checkTime
                - (laterBaskets >= 2L * Pace.ENOUGH_BASKETS ? shortestPace().keptMillis() : spanMillis());
    }

    /** At the shortest period. */
    public boolean isDue(long lastCheck, long windowEnd) {
        return shortestPace().isDue(lastCheck, windowEnd);
    }

    /** One whole check in one thread, from all the baskets. Finds nothing until they reach back more than a period. */
    public Outcome check(List<PackedBaskets> baskets, long end, List<Cause> known, Predicate<String> watched) {
        Market market = new Market(this);
        Market.Round round = market.advance(baskets, end, watched);
        Survey survey = round.survey();
        BasketLog logs = new BasketLog(survey, round.fresh(), survey.due());
        Judge judge = new Judge(survey);
        List<Suspect> suspects = survey.due().stream()
                .mapToObj(product -> judge.examine(product, logs.update(product, new byte[0])))
                .flatMap(List::stream)
                .toList();
        return Attribution.of(survey, market.ids(), id -> "", suspects, known);
    }
}
