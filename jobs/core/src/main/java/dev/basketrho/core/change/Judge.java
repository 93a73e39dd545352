package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Examines products one at a time, each by its own baskets. So the products may be divided among any number of judges. */
@Internal
public final class Judge {
    /** With this part of the needed evidence a product raises no alert, but may be named in another's. */
    private static final double ENOUGH_TO_FOLLOW = 0.3;

    /** The factor by which its own sales may have moved. */
    private static final double IN_SEASON = 5;

    private final Survey survey;
    private final Screen screen;
    private final boolean hasBegun;
    private final double threshold;

    private @Nullable Sales sales;
    private int[] room = new int[0];

    public Judge(Survey survey) {
        this.survey = survey;
        screen = new Screen(survey);
        hasBegun = survey.splits().length > 0;
        threshold = survey.threshold();
    }

    public List<Suspect> examine(int product, byte[] log) {
        if (!hasBegun || !survey.due().get(product)) {
            return List.of();
        }
        BasketHistory all = new BasketHistory(product, room).read(log, survey);
        room = all.companions();
        int[] splits = screen.kindSplits(all);
        List<Screen.Lead> leads = screen.pairLeads(all, threshold);
        if (splits.length == 0 && leads.isEmpty()) {
            return List.of();
        }
        BasketHistory history = Repeats.removedFrom(all, sales());
        List<Suspect> suspects = new ArrayList<>();
        Arrays.stream(splits)
                .filter(split -> sellsAlike(product, split))
                .mapToObj(split -> new Suspect(
                        product,
                        -1,
                        split,
                        KindShift.of(history, new Drift(history, split, sales()), survey, other -> false)
                                .evidence(),
                        log))
                .filter(suspect -> suspect.evidence() > ENOUGH_TO_FOLLOW * threshold)
                .min(Suspect.STRONGEST_FIRST)
                .ifPresent(suspects::add);
        Map<Integer, Suspect> pairs = new TreeMap<>();
        for (Screen.Lead lead : leads) {
            double evidence = PairShift.evidence(history, lead.companion(), lead.split(), sales());
            if (evidence > lead.threshold() && sellsAlike(product, lead.split())) {
                pairs.merge(
                        lead.companion(),
                        new Suspect(product, lead.companion(), lead.split(), evidence, log),
                        BinaryOperator.minBy(Suspect.STRONGEST_FIRST));
            }
        }
        suspects.addAll(pairs.values());
        return suspects;
    }

    /** A product that is coming into season, or going out of it, is as good as launched or delisted. */
    private boolean sellsAlike(int product, int split) {
        double before = sales().fractionBetween(product, 0, split);
        double after = sales().fractionBetween(product, split, sales().steps);
        return sales().perWeek(product, split) >= Coverage.FEWEST_A_WEEK
                && Math.max(before, after) < IN_SEASON * Math.min(before, after);
    }

    private Sales sales() {
        if (sales == null) {
            sales = new Sales(survey);
        }
        return sales;
    }
}
