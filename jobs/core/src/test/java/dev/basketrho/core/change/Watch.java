package dev.basketrho.core.change;

import dev.basketrho.core.count.PackedBaskets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The three stages in turn, day by day, as the job runs them. */
final class Watch {
    final List<Change> changes = new ArrayList<>();
    final List<Integer> daysTold = new ArrayList<>();
    final Map<Integer, byte[]> logs = new HashMap<>();
    Market market;
    Coverage coverage;
    Survey survey;
    UnaryOperator<String> shelfOf = id -> "";
    private final ChangeDetector detector;
    private List<Cause> causes = List.of();

    Watch(ChangeDetector detector) {
        this.detector = detector;
        market = new Market(detector);
    }

    Watch over(List<List<MissionShop.Basket>> days, Predicate<String> watched) {
        List<PackedBaskets> waiting = new ArrayList<>();
        long lastCheck = Long.MIN_VALUE;
        for (int day = 1; day <= days.size(); day++) {
            waiting.add(MissionShop.pack(days.get(day - 1)));
            if (market.isDue(lastCheck, day * MissionShop.DAY)) {
                lastCheck = day * MissionShop.DAY;
                check(market.advance(waiting, lastCheck, watched), day);
                waiting.clear();
                market = new Market(detector, market.ids(), market.steps(), market.vectors());
            }
        }
        return this;
    }

    private void check(Market.Round round, int day) {
        survey = round.survey();
        BitSet all = new BitSet();
        all.set(0, survey.products());
        BasketLog log = new BasketLog(survey, round.fresh(), all);
        Judge judge = new Judge(survey.withoutSamples());
        List<Suspect> suspects = new ArrayList<>();
        for (int product = 0; product < survey.products(); product++) {
            logs.put(product, log.update(product, logs.getOrDefault(product, new byte[0])));
            suspects.addAll(judge.examine(product, logs.get(product)));
        }
        ChangeDetector.Outcome outcome = Attribution.of(survey, market.ids(), shelfOf, suspects, causes);
        changes.addAll(outcome.changes());
        outcome.changes().forEach(change -> daysTold.add(day));
        causes = outcome.causes();
        coverage = round.coverage();
    }
}
