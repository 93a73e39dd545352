package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts suspects down to causes, so that one cause gives one alert. A product that has changed explains what its old and
 * new companions see, and like products that move the same way share a cause.
 */
@Internal
public final class Attribution {
    /** The companions that a cause remembers each way. */
    private static final int REMEMBERED = 100;

    private final Survey survey;
    private final List<String> ids;
    private final UnaryOperator<String> shelfOf;
    private final Sales sales;
    private final Kinship kinship;
    private final List<Cause> causes;
    private final List<Change> changes = new ArrayList<>();

    private Attribution(Survey survey, List<String> ids, UnaryOperator<String> shelfOf, List<Cause> causes) {
        this.shelfOf = shelfOf;
        this.survey = survey;
        this.ids = ids;
        this.causes = new ArrayList<>(causes);
        sales = new Sales(survey);
        kinship = new Kinship(survey, sales, ids);
    }

    /**
     * A cause is forgotten two periods after the baskets last showed it.
     *
     * @param shelfOf by id; empty where it is not known
     */
    public static ChangeDetector.Outcome of(
            Survey survey, List<String> ids, UnaryOperator<String> shelfOf, List<Suspect> suspects, List<Cause> known) {
        List<Cause> current = known.stream()
                .filter(cause ->
                        survey.end() - cause.lastEvident() <= 2 * survey.pace().periodMillis())
                .toList();
        return suspects.stream().anyMatch(survey::isProven)
                ? new Attribution(survey, ids, shelfOf, current)
                        .run(suspects.stream().sorted(Suspect.STRONGEST_FIRST).toList())
                : new ChangeDetector.Outcome(List.of(), current);
    }

    private ChangeDetector.Outcome run(List<Suspect> suspects) {
        List<Suspect> products =
                suspects.stream().filter(suspect -> !suspect.isPair()).toList();
        products.stream()
                .filter(survey::isProven)
                .forEach(suspect -> refresh(cause -> hasMoved(cause, suspect.product())));
        List<Suspect> untold =
                products.stream().filter(suspect -> !isTold(suspect.product())).toList();
        if (untold.stream().anyMatch(survey::isProven)) {
            attributeMovers(untold.stream()
                    .map(suspect -> Mover.of(suspect, survey, sales))
                    .toList());
        }
        suspects.stream().filter(Suspect::isPair).forEach(pair -> attributePair(pair, untold));
        return new ChangeDetector.Outcome(changes, causes);
    }

    private void attributeMovers(List<Mover> movers) {
        Crowd crowd = new Crowd(survey, sales);
        for (Mover mover : movers) {
            if (survey.isProven(mover.suspect()) && !isTold(mover.product())) {
                List<Integer> peers = crowd.movingWith(
                        mover.product(), mover.suspect().split(), mover.shift().change());
                if (!updateFirst(
                        cause -> !cause.isPair() && kinship.joins(mover, !peers.isEmpty(), cause),
                        cause -> cause.joinedBy(ids.get(mover.product()), survey.end()))) {
                    tell(mover, movers, peers, crowd);
                }
            }
        }
    }

    private boolean isTold(int product) {
        return causes.stream().anyMatch(cause -> hasMoved(cause, product));
    }

    private boolean hasMoved(Cause cause, int product) {
        return !cause.isPair() && cause.products().contains(ids.get(product));
    }

    /** Raises an alert, if the move is more than known causes and any one companion explain. */
    private void tell(Mover mover, List<Mover> movers, List<Integer> peers, Crowd crowd) {
        String id = ids.get(mover.product());
        BitSet moved = productsOf(cause -> !cause.isPair());
        BitSet paired = productsOf(cause -> cause.isPair() && cause.products().contains(id));
        BasketHistory history = mover.history().without(paired::get);
        KindShift shift = KindShift.of(history, mover.drift(), survey, moved::get);
        if (shift.evidence() <= survey.threshold() || standsInForRival(mover, shift)) {
            return;
        }
        List<Meeting> meetings = meetings(history, mover.drift(), shift, moved);
        int strongest = strongest(meetings);
        // What rests on one companion is that pair's change.
        if (strongest < 0
                || KindShift.of(history.without(other -> other == strongest), mover.drift(), survey, moved::get)
                                .evidence()
                        <= survey.threshold() / 2) {
            return;
        }
        List<Integer> shelf = shelfMovingWith(mover, movers, crowd);
        Stream<Integer> followers = movers.stream()
                .filter(other -> shelf.contains(other.product())
                        || kinship.follows(other, mover.product(), shift.change(), !peers.isEmpty()))
                .map(Mover::product);
        List<Integer> others = Stream.concat(followers, peers.stream())
                .filter(other -> other != mover.product() && !isTold(other))
                .filter(other -> shelf.isEmpty() || shelf.contains(other))
                .distinct()
                .toList();
        Change change = new Telling(survey, ids, kinship, sales, mover.suspect()).ofProduct(meetings, others, shelf);
        Set<String> products = new TreeSet<>(change.others());
        products.add(id);
        shelf.stream().map(ids::get).forEach(products::add);
        causes.add(new Cause(false, products, movedMost(meetings, true), movedMost(meetings, false), survey.end()));
        changes.add(change);
    }

    /** While a rival is out of stock, its buyers bring their own companions to a product, and then take it away again. */
    private boolean standsInForRival(Mover mover, KindShift shift) {
        return shift.couldBeStrangers(mover.product(), mover.drift())
                && sales.hasRivalOffSale(mover.product(), mover.suspect().split());
    }

    /** All the products of the mover's shelf; none unless the shelf has moved as a whole. */
    private List<Integer> shelfMovingWith(Mover mover, List<Mover> movers, Crowd crowd) {
        String name = shelfOf.apply(ids.get(mover.product()));
        boolean isShelf = Shelf.isShelf(name);
        List<Integer> shelf = IntStream.range(0, ids.size())
                .filter(product -> isShelf && name.equals(shelfOf.apply(ids.get(product))))
                .boxed()
                .toList();
        BitSet moved = productsOf(cause -> !cause.isPair() && cause.products().size() < Kinship.BROAD);
        movers.forEach(other -> moved.set(other.product()));
        return crowd.hasShelfMoved(mover.suspect(), shelf, moved) ? shelf : List.of();
    }

    private BitSet productsOf(Predicate<Cause> wanted) {
        BitSet products = new BitSet();
        causes.stream()
                .filter(wanted)
                .flatMapToInt(cause -> Arrays.stream(kinship.numbersOf(cause.products())))
                .forEach(products::set);
        return products;
    }

    /** The companions that the shift was measured by, in the order of their numbers. */
    private List<Meeting> meetings(BasketHistory history, Drift drift, KindShift shift, BitSet explained) {
        Int2IntOpenHashMap before = history.counts(step -> step < drift.split);
        Int2IntOpenHashMap after = history.counts(step -> step >= drift.split);
        return IntStream.concat(before.keySet().intStream(), after.keySet().intStream())
                .sorted()
                .distinct()
                .filter(other -> !explained.get(other) && !drift.isUnsteady(other))
                .mapToObj(other -> new Meeting(
                        ids.get(other),
                        before.get(other),
                        after.get(other),
                        Columns.cosine(Kinds.vectorOf(survey.vectors(), other), shift.change())))
                .toList();
    }

    /** The companion that moved most; negative if none did. */
    private int strongest(List<Meeting> meetings) {
        CompanionKind.Scale scale = CompanionKind.Scale.of(meetings, true);
        return meetings.stream()
                .filter(meeting -> Math.abs(scale.move(meeting)) > 0)
                .max(Comparator.comparingDouble(meeting -> Math.abs(scale.move(meeting))))
                .map(meeting -> kinship.numberOf(meeting.companion()))
                .orElse(-1);
    }

    /** Those that moved one way, and are of the kind that did. */
    private static Set<String> movedMost(List<Meeting> meetings, boolean gained) {
        return CompanionKind.Scale.of(meetings, gained)
                .movers(meetings)
                .filter(meeting -> (meeting.pull() > 0) == gained)
                .limit(REMEMBERED)
                .map(Meeting::companion)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void attributePair(Suspect pair, List<Suspect> untold) {
        Set<String> both = new TreeSet<>(List.of(ids.get(pair.product()), ids.get(pair.companion())));
        // A pair that has formed also moves each half's pairs with the other's companions, but not with a third that
        // has moved.
        boolean hasOwnMover = untold.stream()
                .filter(survey::isProven)
                .map(mover -> ids.get(mover.product()))
                .anyMatch(id -> both.contains(id)
                        && causes.stream().noneMatch(cause -> cause.products().contains(id)));
        if (!refresh(cause -> Collections.disjoint(cause.products(), both)
                ? kinship.isPartOf(pair, cause)
                : !(cause.isPair() && hasOwnMover))) {
            new Telling(survey, ids, kinship, sales, pair).ofPair().ifPresent(change -> {
                causes.add(new Cause(true, both, Set.of(), Set.of(), survey.end()));
                changes.add(change);
            });
        }
    }

    /** Notes that the first such cause is still evident. Returns whether there is one. */
    private boolean refresh(Predicate<Cause> explains) {
        return updateFirst(explains, cause -> cause.evidentAt(survey.end()));
    }

    private boolean updateFirst(Predicate<Cause> wanted, UnaryOperator<Cause> update) {
        for (int i = 0; i < causes.size(); i++) {
            if (wanted.test(causes.get(i))) {
                causes.set(i, update.apply(causes.get(i)));
                return true;
            }
        }
        return false;
    }
}
