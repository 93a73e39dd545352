package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts suspects down to causes, so that one cause gives one alert. A product that has changed explains what its old and
 * new companions see, and like products that move the same way share a cause.
 */
@Internal
public final class Attribution {
    /** The least sum of two likenesses for one cause: that of the products, and that of their moves. */
    private static final double RELATED = 1.4;

    /** The same, for a product that has moved with its kind, or whose sales have moved with the cause's. */
    private static final double RELATED_IN_SEASON = 0.4;

    private static final double TWINS = 0.85;
    private static final double SEASON = Math.log(1.2);

    /** A cause with so many products is a season's. */
    private static final int BROAD = 5;

    /** The companions that a cause remembers each way. */
    private static final int REMEMBERED = 100;

    /** A suspect whose kinds of company have shifted, with its distinct baskets. */
    private record Mover(Suspect suspect, Company company, Drift drift, KindShift shift) {
        int product() {
            return suspect.product();
        }
    }

    private final Survey survey;
    private final List<String> ids;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Judge judge;
    private final List<Cause> causes;
    private final List<Change> changes = new ArrayList<>();

    private Attribution(Survey survey, List<String> ids, List<Cause> causes) {
        this.survey = survey;
        this.ids = ids;
        this.causes = new ArrayList<>(causes);
        judge = new Judge(survey);
        for (int number = 0; number < ids.size(); number++) {
            numbers.put(ids.get(number), number);
        }
    }

    /** A cause is forgotten two periods after the baskets last showed it. */
    public static ChangeDetector.Outcome of(
            Survey survey, List<String> ids, List<Suspect> suspects, List<Cause> known) {
        List<Cause> current = known.stream()
                .filter(cause ->
                        survey.end() - cause.lastEvident() <= 2 * survey.pace().periodMillis())
                .toList();
        return suspects.stream().anyMatch(suspect -> suspect.evidence() > survey.threshold())
                ? new Attribution(survey, ids, current)
                        .run(suspects.stream().sorted(Suspect.STRONGEST_FIRST).toList())
                : new ChangeDetector.Outcome(List.of(), current);
    }

    private ChangeDetector.Outcome run(List<Suspect> suspects) {
        List<Suspect> untold = new ArrayList<>();
        for (Suspect suspect : suspects) {
            if (suspect.isPair()) {
                continue;
            }
            if (!isTold(suspect.product())) {
                untold.add(suspect);
            } else if (suspect.evidence() > survey.threshold()) {
                refresh(cause -> hasMoved(cause, suspect.product()));
            }
        }
        if (!untold.isEmpty() && untold.get(0).evidence() > survey.threshold()) {
            List<Mover> movers = untold.stream().map(this::mover).toList();
            Crowd crowd = new Crowd(survey, judge.sales());
            for (Mover mover : movers) {
                if (mover.suspect.evidence() > survey.threshold() && !isTold(mover.product())) {
                    List<Integer> peers = crowd.movingWith(mover.product(), mover.drift.split, mover.shift.change());
                    if (!joinsCause(mover, !peers.isEmpty())) {
                        tell(mover, movers, peers);
                    }
                }
            }
        }
        suspects.stream().filter(Suspect::isPair).forEach(pair -> attributePair(pair, untold));
        return new ChangeDetector.Outcome(changes, causes);
    }

    private Mover mover(Suspect suspect) {
        Company company =
                Repeats.removedFrom(new Company(suspect.product()).read(suspect.log(), survey), judge.sales());
        Drift drift = new Drift(company, suspect.split(), judge.sales());
        return new Mover(suspect, company, drift, KindShift.of(company, drift, survey.vectors(), other -> false));
    }

    private boolean isTold(int product) {
        return causes.stream().anyMatch(cause -> hasMoved(cause, product));
    }

    private boolean hasMoved(Cause cause, int product) {
        return !cause.isPair() && cause.products().contains(ids.get(product));
    }

    private boolean joinsCause(Mover mover, boolean inCrowd) {
        for (int i = 0; i < causes.size(); i++) {
            if (!causes.get(i).isPair() && takesIn(causes.get(i), mover, inCrowd)) {
                causes.set(i, causes.get(i).joinedBy(ids.get(mover.product()), survey.end()));
                return true;
            }
        }
        return false;
    }

    /**
     * Whether it is a latecomer to a season, or stands on the other side and sees that season's products come or go. A product
     * that has moved alone joins no cause that is already told, as it would never be named.
     */
    private boolean takesIn(Cause cause, Mover mover, boolean inCrowd) {
        int[] products = numbersOf(cause.products()).toArray();
        double[] way = centre(numbersOf(cause.gained()).toArray());
        Columns.addScaled(way, -1, centre(numbersOf(cause.lost()).toArray()));
        double side = likeness(centre(mover.product()), way);
        double mirrored = Math.abs(side) + Math.signum(side) * likeness(mover.shift.change(), centre(products));
        boolean isBroad = inCrowd && products.length >= BROAD;
        return ((isBroad || sharesSeason(mover, products)) && kinship(mover, way, products) >= RELATED_IN_SEASON)
                || (isBroad && mirrored >= 2 * RELATED_IN_SEASON);
    }

    private double kinship(Mover mover, double[] way, int... products) {
        return likeness(mover.shift.change(), way) + Math.max(0, likeness(centre(mover.product()), centre(products)));
    }

    private static boolean sharesSeason(Mover mover, int... products) {
        double own = mover.drift.moveOf(mover.product());
        return Math.abs(own) > SEASON
                && Math.signum(own)
                                * Arrays.stream(products)
                                        .mapToDouble(mover.drift::moveOf)
                                        .average()
                                        .orElse(0)
                        > SEASON;
    }

    /** Raises an alert, if the move is more than known causes and any one companion explain. */
    private void tell(Mover mover, List<Mover> movers, List<Integer> peers) {
        String id = ids.get(mover.product());
        BitSet moved = productsOf(cause -> !cause.isPair());
        BitSet paired = productsOf(cause -> cause.isPair() && cause.products().contains(id));
        Company company = mover.company.without(paired::get);
        KindShift shift = KindShift.of(company, mover.drift, survey.vectors(), moved::get);
        if (shift.evidence() <= survey.threshold()) {
            return;
        }
        List<Meeting> meetings = meetings(company, mover.drift, shift, moved);
        int strongest = strongest(meetings);
        // What rests on one companion is that pair's change.
        if (strongest < 0
                || KindShift.of(company.without(other -> other == strongest), mover.drift, survey.vectors(), moved::get)
                                .evidence()
                        <= survey.threshold() / 2) {
            return;
        }
        Stream<Integer> followers = movers.stream()
                .filter(other -> kinship(other, shift.change(), mover.product())
                        >= (!peers.isEmpty() || sharesSeason(other, mover.product()) ? RELATED_IN_SEASON : RELATED))
                .map(Mover::product);
        List<Integer> others = Stream.concat(followers, peers.stream())
                .filter(other -> other != mover.product() && !isTold(other))
                .distinct()
                .toList();
        Change change = new Telling(survey, ids, judge, mover.suspect).ofProduct(meetings, others);
        Set<String> products = new TreeSet<>(change.others());
        products.add(id);
        causes.add(new Cause(false, products, movers(meetings, true), movers(meetings, false), survey.end()));
        changes.add(change);
    }

    private BitSet productsOf(Predicate<Cause> wanted) {
        BitSet products = new BitSet();
        causes.stream()
                .filter(wanted)
                .flatMapToInt(cause -> numbersOf(cause.products()))
                .forEach(products::set);
        return products;
    }

    private IntStream numbersOf(Set<String> products) {
        return products.stream().mapToInt(id -> numbers.getOrDefault(id, -1)).filter(number -> number >= 0);
    }

    /** The mean direction of some products' vectors. */
    private double[] centre(int... products) {
        float[] description = new float[Kinds.DIMENSIONS];
        KindShift.describe(survey.vectors(), products, 0, products.length, description);
        return Kinds.vectorOf(description, 0);
    }

    private double likeness(double[] x, double[] y) {
        return judge.sales().likeness(x, y);
    }

    /** The companions that the shift was measured by, in the order of their numbers. */
    private List<Meeting> meetings(Company company, Drift drift, KindShift shift, BitSet explained) {
        Int2IntOpenHashMap before = company.counts(step -> step < drift.split);
        Int2IntOpenHashMap after = company.counts(step -> step >= drift.split);
        return IntStream.concat(before.keySet().intStream(), after.keySet().intStream())
                .sorted()
                .distinct()
                .filter(other -> !explained.get(other) && !drift.isUnsteady(other))
                .mapToObj(other -> new Meeting(
                        ids.get(other),
                        before.get(other),
                        after.get(other),
                        Columns.cosine(centre(other), shift.change())))
                .toList();
    }

    /** The companion that moved most; negative if none did. */
    private int strongest(List<Meeting> meetings) {
        CompanyKind.Scale scale = CompanyKind.Scale.of(meetings, true);
        return meetings.stream()
                .filter(meeting -> Math.abs(scale.move(meeting)) > 0)
                .max(Comparator.comparingDouble(meeting -> Math.abs(scale.move(meeting))))
                .map(meeting -> ids.indexOf(meeting.companion()))
                .orElse(-1);
    }

    /** Those that moved one way, and are of the kind that did. */
    private static Set<String> movers(List<Meeting> meetings, boolean gained) {
        return CompanyKind.Scale.of(meetings, gained)
                .movers(meetings)
                .filter(meeting -> meeting.pull() > 0 == gained)
                .limit(REMEMBERED)
                .map(Meeting::companion)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void attributePair(Suspect suspect, List<Suspect> untold) {
        Set<String> both = new TreeSet<>(List.of(ids.get(suspect.product()), ids.get(suspect.companion())));
        // A pair that has formed also moves each half's pairs with the other's companions, but not those of a third
        // that has moved.
        boolean standsAlone = untold.stream()
                .anyMatch(mover -> mover.evidence() > survey.threshold()
                        && both.contains(ids.get(mover.product()))
                        && causes.stream().noneMatch(cause -> cause.products().contains(ids.get(mover.product()))));
        if (!refresh(cause -> Collections.disjoint(cause.products(), both)
                ? isPartOf(cause, suspect)
                : !(cause.isPair() && standsAlone))) {
            new Telling(survey, ids, judge, suspect).ofPair().ifPresent(change -> {
                causes.add(new Cause(true, both, Set.of(), Set.of(), survey.end()));
                changes.add(change);
            });
        }
    }

    /** Whether a pair is one more of a kind: like a pair that is told, or between a season's products and their company. */
    private boolean isPartOf(Cause cause, Suspect pair) {
        int[] products = numbersOf(cause.products()).toArray();
        BiPredicate<Integer, Integer> fits = cause.isPair()
                ? (one, other) -> products.length == 2
                        && likeness(centre(one), centre(products[0])) >= TWINS
                        && likeness(centre(other), centre(products[1])) >= TWINS
                : (one, other) -> products.length >= BROAD
                        && likeness(centre(one), centre(products)) >= RELATED_IN_SEASON
                        && (cause.gained().contains(ids.get(other))
                                || cause.lost().contains(ids.get(other)));
        return fits.test(pair.product(), pair.companion()) || fits.test(pair.companion(), pair.product());
    }

    /** Notes that the first such cause is still evident. Returns whether there is one. */
    private boolean refresh(Predicate<Cause> explains) {
        for (int i = 0; i < causes.size(); i++) {
            if (explains.test(causes.get(i))) {
                causes.set(i, causes.get(i).evidentAt(survey.end()));
                return true;
            }
        }
        return false;
    }
}
