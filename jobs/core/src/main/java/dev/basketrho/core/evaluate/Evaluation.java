package dev.basketrho.core.evaluate;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How each method's lists fare. The hit rate learns from the earlier baskets and is tried on the later ones; agreement
 * and coverage need no future, and use them all.
 *
 * @param tried the later baskets that had an item held out
 */
public record Evaluation(int learnedFrom, int tried, int products, List<Row> rows) {
    public static final int SUGGESTED = 10;
    public static final int COMPARED = 5;

    private static final int MOST_TRIED = 50_000;

    /**
     * One method. A figure that cannot be had is NaN.
     *
     * @param agreement for each way of labelling, the share of a product's first five that have its label
     * @param coverage the share of the products that are among some product's first five
     */
    public record Row(String method, double hitRate, List<Double> agreement, double coverage) {}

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
        int split = (int) Math.round(baskets.size() * (1 - testShare));
        List<Trial> trials = trials(baskets.subList(split, baskets.size()));
        Contenders earlier = Contenders.of(baskets.subList(0, split), eligibility, k);
        Contenders whole = Contenders.of(baskets, eligibility, k);
        List<Row> rows = new ArrayList<>();
        whole.lists().forEach((method, lists) -> {
            Map<String, Ranking> learned = requireNonNull(earlier.lists().get(method));
            rows.add(new Row(
                    method,
                    (double) trials.parallelStream()
                                    .filter(trial -> isHit(trial, learned))
                                    .count()
                            / trials.size(),
                    labelings.stream()
                            .map(labels -> agreement(whole.eligible(), lists, labels))
                            .toList(),
                    (double) lists.values().stream()
                                    .flatMap(Evaluation::first)
                                    .distinct()
                                    .count()
                            / whole.eligible().size()));
        });
        return new Evaluation(split, trials.size(), whole.eligible().size(), rows);
    }

    private static List<Trial> trials(List<CountedBasket> later) {
        SplittableRandom random = new SplittableRandom(1);
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < later.size(); i += (later.size() - 1) / MOST_TRIED + 1) {
            List<String> products =
                    new ArrayList<>(IntStream.range(0, later.get(i).lines())
                            .mapToObj(later.get(i)::productId)
                            .distinct()
                            .sorted()
                            .toList());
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
        return score != null
                && sums.entrySet().stream()
                                .filter(other ->
                                        Ranking.precedes(other.getValue(), other.getKey(), score, trial.heldOut))
                                .count()
                        < SUGGESTED;
    }

    private static double agreement(Set<String> products, Map<String, Ranking> lists, Map<String, String> labels) {
        return products.stream()
                .filter(labels::containsKey)
                .mapToDouble(product -> (double) first(lists.getOrDefault(product, Ranking.EMPTY))
                                .filter(other -> Objects.equals(labels.get(other), labels.get(product)))
                                .count()
                        / COMPARED)
                .average()
                .orElse(Double.NaN);
    }

    private static Stream<String> first(Ranking list) {
        return Arrays.stream(list.ids()).limit(COMPARED);
    }
}
