package dev.basketrho.core.evaluate;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The quality of each method's lists. The hit rate learns from the earlier baskets and is tested on the later ones.
 * Agreement and coverage use all the baskets. The ranker never sees a label that it is graded on.
 *
 * @param tried the number of later baskets from which a product was held out
 */
@Internal
public record Evaluation(int learnedFrom, int tried, int products, List<Row> rows) {
    public static final int SUGGESTED = 10;
    public static final int COMPARED = 5;

    /** The long tail is all the products but this many best-sellers. */
    public static final int HEAD = 20;

    private static final int MAX_TRIALS = 50_000;

    /**
     * The figures of one method. A figure that cannot be computed is NaN.
     *
     * @param agreement for each way of labelling, the fraction of a product's first five that have its label.
     *     For substitutes, whose lists are short on purpose, the fraction of those listed
     * @param coverage the fraction of the products that are among some product's first five
     * @param tailHitRate the hit rate where the hidden product is not a best-seller
     * @param withList the fraction of the products whose list is not empty
     */
    public record Row(
            String method,
            double hitRate,
            List<Double> agreement,
            double coverage,
            double tailHitRate,
            double withList) {
        public Row(String method, double hitRate, List<Double> agreement, double coverage) {
            this(method, hitRate, agreement, coverage, Double.NaN, Double.NaN);
        }
    }

    private record Trial(Set<String> given, String heldOut) {}

    /**
     * Trains on the earlier baskets, and scores on the later.
     *
     * @param baskets in time order
     * @param labelings each product's label, in each of some ways; one without a label is left out
     */
    public static Evaluation of(
            List<CountedBasket> baskets,
            double testShare,
            Eligibility eligibility,
            int k,
            List<Map<String, String>> labelings) {
        return of(baskets, testShare, eligibility, k, labelings, Map.of());
    }

    /**
     * The same, with further rows for what the ranker makes of names as well.
     *
     * @param names by product. They must not give away the labels
     */
    public static Evaluation of(
            List<CountedBasket> baskets,
            double testShare,
            Eligibility eligibility,
            int k,
            List<Map<String, String>> labelings,
            Map<String, String> names) {
        int split = (int) Math.round(baskets.size() * (1 - testShare));
        List<Trial> trials = trials(baskets.subList(split, baskets.size()));
        BasketCounts earlier = BasketCounts.of(baskets.subList(0, split), eligibility);
        BasketCounts whole = BasketCounts.of(baskets, eligibility);
        // EASE is slow, so it runs only on the earlier baskets.
        List<Map<String, Map<String, Ranking>>> methods = Stream.of(true, false)
                .parallel()
                .map(isEarlier -> new MethodLists(isEarlier ? earlier : whole, k).all(names, isEarlier))
                .toList();
        Set<String> bestSellers = Set.of(earlier.bestSellers(HEAD).ids());
        List<Trial> tail = trials.stream()
                .filter(trial -> !bestSellers.contains(trial.heldOut))
                .toList();
        Set<String> products = whole.baskets().keySet();
        List<Row> rows = new ArrayList<>();
        methods.get(0).forEach((method, learned) -> {
            Map<String, Ranking> lists = methods.get(1).getOrDefault(method, learned);
            List<Double> agreement = labelings.stream()
                    .map(labels -> agreement(products, lists, labels, method.startsWith("substitutes")))
                    .toList();
            long shown = lists.values().stream()
                    .flatMap(Evaluation::first)
                    .distinct()
                    .count();
            long listed =
                    lists.values().stream().filter(list -> list.size() > 0).count();
            double coverage = (double) shown / products.size();
            double withList = (double) listed / products.size();
            rows.add(new Row(method, hitRate(trials, learned), agreement, coverage, hitRate(tail, learned), withList));
        });
        return new Evaluation(split, trials.size(), products.size(), rows);
    }

    private static double hitRate(List<Trial> trials, Map<String, Ranking> lists) {
        long hits = trials.parallelStream().filter(trial -> isHit(trial, lists)).count();
        return (double) hits / trials.size();
    }

    private static List<Trial> trials(List<CountedBasket> later) {
        SplittableRandom random = new SplittableRandom(1);
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < later.size(); i += (later.size() - 1) / MAX_TRIALS + 1) {
            CountedBasket basket = later.get(i);
            List<String> products = IntStream.range(0, basket.lines())
                    .mapToObj(basket::productId)
                    .distinct()
                    .sorted()
                    .collect(Collectors.toCollection(ArrayList::new));
            if (products.size() > 1) {
                String heldOut = products.remove(random.nextInt(products.size()));
                trials.add(new Trial(new TreeSet<>(products), heldOut));
            }
        }
        return trials;
    }

    /** Whether the held-out product is among the first ten when the scores on the other products' lists are added up. */
    private static boolean isHit(Trial trial, Map<String, Ranking> lists) {
        Map<String, Double> sums = new HashMap<>();
        for (String product : trial.given) {
            Ranking list = lists.getOrDefault(product, Ranking.EMPTY);
            for (int rank = 0; rank < list.size(); rank++) {
                sums.merge(list.ids()[rank], list.scores()[rank], Double::sum);
            }
        }
        sums.keySet().removeAll(trial.given);
        Double score = sums.get(trial.heldOut);
        if (score == null) {
            return false;
        }
        long ahead = sums.entrySet().stream()
                .filter(other -> Ranking.precedes(other.getValue(), other.getKey(), score, trial.heldOut))
                .count();
        return ahead < SUGGESTED;
    }

    private static double agreement(
            Set<String> products, Map<String, Ranking> lists, Map<String, String> labels, boolean ofThoseListed) {
        long agreeing = 0;
        long places = 0;
        for (String product : products) {
            if (labels.containsKey(product)) {
                List<String> first =
                        first(lists.getOrDefault(product, Ranking.EMPTY)).toList();
                agreeing += first.stream()
                        .filter(other -> Objects.equals(labels.get(other), labels.get(product)))
                        .count();
                places += ofThoseListed ? first.size() : COMPARED;
            }
        }
        return (double) agreeing / (double) places;
    }

    private static Stream<String> first(Ranking list) {
        return Arrays.stream(list.ids()).limit(COMPARED);
    }
}
