package dev.basketrho.core.change;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a product that has moved alone from one that has moved with its kind, as in a season. */
final class Crowd {
    private static final int PEERS = 9;

    /** Rarer products have too few baskets in the samples to show a move. */
    private static final int BEST_SELLERS = 1_000;

    /** The part of a product's own move that most of its peers must have made. */
    private static final double ALONG = 0.3;

    /** A shelf has moved if the baskets of its other products, taken together, show so great a shift with so much evidence. */
    private static final double SHELF_SHIFT = 0.25;

    private static final double SHELF_EVIDENCE = 3;
    private static final int FEWEST_ON_SHELF = 8;
    private static final int MOST_IN_STEP = 3;

    private final Survey survey;
    private final Sales sales;
    private final List<Integer> bestSellers;
    private final Map<Integer, BasketHistory> sampled = new HashMap<>();

    Crowd(Survey survey, Sales sales) {
        this.survey = survey;
        this.sales = sales;
        bestSellers = highest(
                IntStream.range(0, survey.products())
                        .filter(product -> Kinds.isPlaced(survey.vectors(), product))
                        .boxed(),
                sales::fractionOf,
                BEST_SELLERS);
    }

    /** The most alike products that moved the same way; none unless most of them did. */
    List<Integer> movingWith(int product, int split, double[] change) {
        double[] own = Kinds.vectorOf(survey.vectors(), product);
        List<Integer> moving = highest(
                        bestSellers.stream().filter(other -> other != product),
                        other -> sales.likeness(own, Kinds.vectorOf(survey.vectors(), other)),
                        PEERS)
                .stream()
                .filter(peer -> moveAlong(peer, split, change) >= ALONG * Columns.dot(change, change))
                .toList();
        return 2 * moving.size() > PEERS ? moving : List.of();
    }

    /**
     * Whether most of a product's shelf has moved too, or the rest of it has when taken together.
     *
     * @param moved the products that have moved on their own evidence. They count neither as the shelf nor as its companions
     */
    boolean hasShelfMoved(Suspect suspect, List<Integer> shelf, BitSet moved) {
        BitSet rest = new BitSet();
        shelf.stream()
                .filter(product -> Kinds.isPlaced(survey.vectors(), product))
                .forEach(rest::set);
        int placed = rest.cardinality();
        rest.andNot(moved);
        if (placed - rest.cardinality() >= Math.max(Kinship.BROAD, rest.cardinality())) {
            return true;
        }
        if (rest.cardinality() < FEWEST_ON_SHELF) {
            return false;
        }
        BasketHistory history =
                Repeats.removedFrom(BasketHistory.pooled(suspect.product(), rest, MOST_IN_STEP, survey), sales);
        Drift drift = new Drift(history, suspect.split(), sales);
        return KindShift.of(history, drift, survey.vectors(), moved::get, SHELF_SHIFT)
                        .evidence()
                > SHELF_EVIDENCE;
    }

    private static List<Integer> highest(Stream<Integer> products, IntToDoubleFunction score, int count) {
        return products.map(product -> Map.entry(product, -score.applyAsDouble(product)))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Less a standard error, so that a peer with few baskets does not count by luck. */
    private double moveAlong(int peer, int split, double[] change) {
        BasketHistory history = sampled.computeIfAbsent(peer, first -> BasketHistory.sampled(peer, survey));
        Sums before = new Sums();
        Sums after = new Sums();
        float[] description = new float[Kinds.DIMENSIONS];
        for (int basket = 0; basket < history.baskets(); basket++) {
            if (history.describe(basket, survey.vectors(), description)) {
                (history.stepOf(basket) < split ? before : after)
                        .add(Columns.dot(Kinds.vectorOf(description, 0), change));
            }
        }
        return after.mean() - before.mean() - Math.sqrt(before.variance() * (1.0 / after.count + 1.0 / before.count));
    }

    /** Each figure is NaN until there is a value. */
    private static final class Sums {
        int count;
        double sum;
        double squares;

        void add(double value) {
            count++;
            sum += value;
            squares += value * value;
        }

        double mean() {
            return sum / count;
        }

        double variance() {
            return Math.max(0, squares / count - mean() * mean());
        }
    }
}
