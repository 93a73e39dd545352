package dev.basketrho.core.change;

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

    private final Survey survey;
    private final Sales sales;
    private final List<Integer> bestSellers;
    private final Map<Integer, Company> sampled = new HashMap<>();

    Crowd(Survey survey, Sales sales) {
        this.survey = survey;
        this.sales = sales;
        bestSellers = highest(
                IntStream.range(0, survey.products())
                        .filter(product -> Kinds.isPlaced(survey.vectors(), product))
                        .boxed(),
                sales::shareOf,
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

    private static List<Integer> highest(Stream<Integer> products, IntToDoubleFunction score, int count) {
        return products.map(product -> Map.entry(product, -score.applyAsDouble(product)))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Less a standard error, so that a peer with few baskets does not count by luck. */
    private double moveAlong(int peer, int split, double[] change) {
        Company company = sampled.computeIfAbsent(peer, first -> Company.sampled(peer, survey));
        Moments before = new Moments();
        Moments after = new Moments();
        float[] description = new float[Kinds.DIMENSIONS];
        for (int basket = 0; basket < company.baskets(); basket++) {
            if (company.describe(basket, survey.vectors(), description)) {
                (company.stepOf(basket) < split ? before : after)
                        .add(Columns.dot(Kinds.vectorOf(description, 0), change));
            }
        }
        return after.mean() - before.mean() - Math.sqrt(before.variance() * (1.0 / after.count + 1.0 / before.count));
    }

    /** Each figure is NaN until there is a value. */
    private static final class Moments {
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
