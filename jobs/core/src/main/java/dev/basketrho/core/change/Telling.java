package dev.basketrho.core.change;

import dev.basketrho.core.ByteSource;
import dev.basketrho.core.feed.PairRelation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells what a suspect's baskets show, as a {@link Change}. */
final class Telling {
    private static final int MOVES_TOLD = 3;

    /** Baskets a week. A regular who shops every day could form or dissolve a pair with fewer. */
    private static final int FEWEST_TOUCHED = 7;

    /** In a real shop most products have a high rho, so two that stand in for each other must also be this alike. */
    private static final double STAND_IN = 0.8;

    private final Survey survey;
    private final List<String> ids;
    private final Kinship kinship;
    private final Sales sales;
    private final Suspect suspect;
    private final BasketHistory own;

    Telling(Survey survey, List<String> ids, Kinship kinship, Sales sales, Suspect suspect) {
        this.kinship = kinship;
        this.survey = survey;
        this.ids = ids;
        this.sales = sales;
        this.suspect = suspect;
        BasketHistory logged = new BasketHistory(suspect.product()).read(suspect.log(), survey);
        BasketHistory sampled = BasketHistory.sampled(suspect.product(), survey);
        own = sampled.baskets() >= logged.baskets() ? sampled : logged;
    }

    /** Empty if one regular could account for it, or the two were not clearly bought together at either time. */
    Optional<Change> ofPair() {
        int companion = suspect.companion();
        BitSet steps = PairShift.stepsOf(own.product, companion, sales);
        Period before = before(steps);
        Period after = after(steps);
        BasketHistory other = BasketHistory.sampled(companion, survey);
        boolean gained = after.fraction(own, companion) > before.fraction(own, companion);
        Period together = gained ? after : before;
        Period apart = gained ? before : after;
        double touched =
                Math.abs(after.fraction(own, companion) - before.fraction(own, companion)) * perWeek(own.product);
        if (touched < FEWEST_TOUCHED
                || !PairRelation.isClearlyTogether(together.both(own, companion), together.expected(own, other))) {
            return Optional.empty();
        }
        boolean turned = PairRelation.of(apart.rho(own, other), apart.both(own, companion), apart.expected(own, other))
                        == PairRelation.SUBSTITUTE
                && sales.likeness(
                                Kinds.vectorOf(survey.vectors(), own.product),
                                Kinds.vectorOf(survey.vectors(), companion))
                        >= STAND_IN;
        Change.Kind kind = gained
                ? turned ? Change.Kind.TURNED_COMPLEMENT : Change.Kind.FORMED
                : turned ? Change.Kind.TURNED_SUBSTITUTE : Change.Kind.DISSOLVED;
        return Optional.of(new Change(
                kind,
                ids.get(own.product),
                List.of(),
                List.of(new Change.Share(
                        ids.get(companion), before.fraction(own, companion), after.fraction(own, companion), gained)),
                before.rho(own, other),
                after.rho(own, other),
                survey.recentMillis(suspect.split()),
                touched,
                List.of(),
                false));
    }

    /**
     * @param others the further products that the alert names
     * @param shelf its whole shelf, if that has moved with it
     */
    Change ofProduct(List<Meeting> meetings, List<Integer> others, List<Integer> shelf) {
        BitSet steps = sales.onSale(own.product);
        Period before = before(steps);
        Period after = after(steps);
        List<Change.Share> moved = Stream.of(true, false)
                .flatMap(gained -> {
                    CompanionKind.Scale scale = CompanionKind.Scale.of(meetings, gained);
                    return scale.movers(meetings).limit(MOVES_TOLD).map(meeting -> Map.entry(meeting, scale));
                })
                .sorted(Comparator.comparingDouble(mover -> -mover.getValue().move(mover.getKey())))
                .map(mover -> {
                    String id = mover.getKey().companion();
                    int companion = kinship.numberOf(id);
                    return new Change.Share(
                            id,
                            before.fraction(own, companion),
                            after.fraction(own, companion),
                            mover.getValue().sign() > 0);
                })
                .toList();
        BasketHistory other =
                BasketHistory.sampled(kinship.numberOf(moved.get(0).companion()), survey);
        return new Change(
                Change.Kind.COMPANIONS_CHANGED,
                ids.get(own.product),
                others.stream().map(ids::get).toList(),
                moved,
                before.rho(own, other),
                after.rho(own, other),
                survey.recentMillis(suspect.split()),
                others.isEmpty() && shelf.isEmpty()
                        ? perWeek(own.product)
                        : perWeekWithAny(
                                Stream.of(List.of(own.product), others, shelf).flatMap(List::stream)),
                meetings,
                !shelf.isEmpty());
    }

    private Period before(BitSet steps) {
        return new Period(survey, step -> step < suspect.split() && steps.get(step));
    }

    private Period after(BitSet steps) {
        return new Period(survey, step -> step >= suspect.split() && steps.get(step));
    }

    /** Each step's sample stands for all its baskets. */
    private double perWeekWithAny(Stream<Integer> products) {
        BitSet wanted = new BitSet();
        products.forEach(wanted::set);
        BasketReader basket = new BasketReader();
        long baskets = 0;
        for (Step step : survey.steps().subList(suspect.split(), sales.steps)) {
            int sampled = 0;
            long holding = 0;
            for (ByteSource in = new ByteSource(step.sample(), 0); basket.next(in); sampled++) {
                holding += Arrays.stream(basket.products, 0, basket.size).anyMatch(wanted::get) ? 1 : 0;
            }
            baskets += holding * step.baskets() / sampled;
        }
        return Math.max(perWeek(own.product), Coverage.perWeek(baskets, survey.recentMillis(suspect.split())));
    }

    private double perWeek(int product) {
        return sales.perWeek(product, suspect.split());
    }
}
