package dev.basketrho.core.change;

import dev.basketrho.core.feed.PairRelation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts suspects down to causes, so that one cause gives one alert. A product that has changed its companions explains
 * the moves of all its pairs, and products that gain and lose the same companions share a cause.
 */
final class Attribution {
    /** The part of a product's gains, and of its losses, that a cause must account for, unless they are negligible. */
    private static final double MOSTLY = 0.5;

    private static final double NEGLIGIBLE = 0.04;

    private static final int MOVES_TOLD = 3;
    private static final double CLEAR_MOVE = 2;

    private final BasketSample sample;
    private final Suspects suspects;
    private final List<Cause> causes;
    private final long now;

    /** The causes found in this check, by their positions. */
    private final SortedMap<Integer, Suspects.Suspect> news = new TreeMap<>();

    Attribution(BasketSample sample, Suspects suspects, List<Cause> known, long now) {
        this.sample = sample;
        this.suspects = suspects;
        causes = new ArrayList<>(known);
        this.now = now;
    }

    ChangeDetector.Outcome run() {
        suspects.products().forEach(this::attributeProduct);
        suspects.pairs().forEach(this::attributePair);
        List<Change> changes = new ArrayList<>();
        news.forEach((cause, suspect) -> changes.add(describe(suspect, causes.get(cause))));
        return new ChangeDetector.Outcome(changes, causes);
    }

    private void attributeProduct(Suspects.Suspect suspect) {
        String id = sample.ids.get(suspect.product());
        if (refresh(cause -> !cause.isPair() && cause.products().contains(id))) {
            return;
        }
        BitSet explained = new BitSet();
        causes.stream()
                .filter(cause -> !cause.isPair() || cause.products().contains(id))
                .flatMap(cause -> cause.products().stream())
                .mapToInt(sample::numberOf)
                .filter(number -> number >= 0)
                .forEach(explained::set);
        BasketSample.Baskets baskets = sample.gather(suspect.product());
        Comparison.Verdict rest = suspect.comparison().weigh(baskets, explained);
        if (rest.evidence() <= suspects.productThreshold() || rest.moves().isEmpty()) {
            return;
        }
        // What rests on one companion is that pair's change.
        explained.set(rest.moves().get(0).companion());
        if (suspect.comparison().weigh(baskets, explained).evidence() <= suspects.productThreshold() / 2) {
            return;
        }
        for (int i = 0; i < causes.size(); i++) {
            if (!causes.get(i).isPair() && accountsFor(causes.get(i), news.containsKey(i), id, suspect.moves())) {
                causes.set(i, causes.get(i).joinedBy(id, now));
                return;
            }
        }
        add(
                new Cause(false, Set.of(id), companions(rest.moves(), true), companions(rest.moves(), false), now),
                new Suspects.Suspect(suspect.product(), suspect.comparison(), rest.evidence(), rest.moves()));
    }

    /** A product that has itself moved elsewhere joins only a cause still to be told, so that it is named. */
    private boolean accountsFor(Cause cause, boolean isNews, String id, List<Move> moves) {
        double all = weight(moves, move -> true);
        double gains = weight(moves, Move::gained);
        boolean movesAlike = isNews || Math.min(gains, all - gains) < NEGLIGIBLE * all;
        for (boolean gained : List.of(true, false)) {
            Set<String> known = gained ? cause.gained() : cause.lost();
            double thisWay = weight(moves, move -> move.gained() == gained);
            double shared =
                    weight(moves, move -> move.gained() == gained && known.contains(sample.ids.get(move.companion())));
            // When a shelf gains or loses another, the products on the other see the same from their side.
            if (known.contains(id) && all - thisWay < NEGLIGIBLE * all) {
                return true;
            }
            movesAlike &= thisWay < NEGLIGIBLE * all || shared >= MOSTLY * thisWay;
        }
        return movesAlike;
    }

    /** Noise makes many small moves, so each is docked what noise would give it. */
    private static double weight(List<Move> moves, Predicate<Move> wanted) {
        return moves.stream()
                .filter(wanted)
                .mapToDouble(move -> move.evidence() - 1)
                .sum();
    }

    private Set<String> companions(List<Move> moves, boolean gained) {
        return moves.stream()
                .filter(move -> move.gained() == gained)
                .map(move -> sample.ids.get(move.companion()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void attributePair(Suspects.Suspect suspect) {
        Move move = suspect.moves().get(0);
        String id = sample.ids.get(suspect.product());
        String other = sample.ids.get(move.companion());
        Period together = move.gained() ? suspect.comparison().after : suspect.comparison().before;
        if (refresh(cause -> cause.products().contains(id) || cause.products().contains(other))
                || !PairRelation.isClearlyTogether(
                        move.gained() ? move.after() : move.before(),
                        together.expected(suspect.product(), move.companion()))) {
            return;
        }
        add(new Cause(true, new TreeSet<>(List.of(id, other)), Set.of(), Set.of(), now), suspect);
    }

    /** Notes that the first such cause is still evident. Returns whether there is one. */
    private boolean refresh(Predicate<Cause> explains) {
        for (int i = 0; i < causes.size(); i++) {
            if (explains.test(causes.get(i))) {
                causes.set(i, causes.get(i).evidentAt(now));
                return true;
            }
        }
        return false;
    }

    private void add(Cause cause, Suspects.Suspect suspect) {
        news.put(causes.size(), suspect);
        causes.add(cause);
    }

    private Change describe(Suspects.Suspect suspect, Cause cause) {
        int product = suspect.product();
        Period before = suspect.comparison().before;
        Period after = suspect.comparison().after;
        Move first = suspect.moves().get(0);
        double rhoBefore = before.rho(product, first.companion());
        double rhoAfter = after.rho(product, first.companion());
        Change.Kind kind = Change.Kind.COMPANIONS_CHANGED;
        if (cause.isPair() && first.gained()) {
            kind = PairRelation.of(rhoBefore, first.before(), before.expected(product, first.companion()))
                            == PairRelation.SUBSTITUTE
                    ? Change.Kind.TURNED_COMPLEMENT
                    : Change.Kind.FORMED;
        } else if (cause.isPair()) {
            kind = PairRelation.of(rhoAfter, first.after(), after.expected(product, first.companion()))
                            == PairRelation.SUBSTITUTE
                    ? Change.Kind.TURNED_SUBSTITUTE
                    : Change.Kind.DISSOLVED;
        }
        List<Change.Share> told = Stream.of(first.gained(), !first.gained())
                .flatMap(gained -> suspect.moves().stream()
                        .filter(move ->
                                move.gained() == gained && (move.equals(first) || move.evidence() >= CLEAR_MOVE))
                        .limit(MOVES_TOLD))
                .map(move -> new Change.Share(
                        sample.ids.get(move.companion()),
                        (double) move.before() / before.baskets[product],
                        (double) move.after() / after.baskets[product],
                        move.gained()))
                .toList();
        String id = sample.ids.get(product);
        List<String> others = cause.isPair()
                ? List.of()
                : cause.products().stream().filter(member -> !member.equals(id)).toList();
        return new Change(kind, id, others, told, rhoBefore, rhoAfter, now - suspect.comparison().recentFrom);
    }
}
