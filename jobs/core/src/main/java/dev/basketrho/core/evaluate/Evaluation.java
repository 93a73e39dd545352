package dev.basketrho.core.evaluate;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How each method's lists fare. The hit rate learns from the earlier baskets and is tried on the later ones; agreement
 * and coverage need no future, and use them all. The ranker never sees a label that it is graded on.
 *
 * @param tried the later baskets that had an item held out
 */
@Internal
public record Evaluation(int learnedFrom, int tried, int products, List<Row> rows) {
    public static final int SUGGESTED = 10;
    public static final int COMPARED = 5;

    /** The tail is all but this many best-sellers. */
    public static final int HEAD = 20;

    private static final int MOST_TRIED = 50_000;

    /** A name with no word in it, which also keeps the ranker from reading the id as a name. */
    private static final ProductDescription NOTHING_SHOWN = new ProductDescription("-", "", "");

    /**
     * One method. A figure that cannot be had is NaN.
     *
     * @param agreement for each way of labelling, the fraction of a product's first five that have its label
     *     For substitutes, whose lists are short on purpose, the fraction of those offered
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
        Counts earlier = Counts.of(baskets.subList(0, split), eligibility);
        Counts whole = Counts.of(baskets, eligibility);
        List<Map<String, Map<String, Ranking>>> methods = Stream.of(true, false)
                .parallel()
                .map(isEarlier -> methods(isEarlier ? earlier : whole, eligibility, k, names, isEarlier))
                .toList();
        Leaders head = new Leaders(HEAD);
        earlier.baskets().forEach((id, count) -> head.offer(id, (double) count));
        Set<String> bestSellers = Set.of(head.ranking().ids());
        List<Trial> tail = trials.stream()
                .filter(trial -> !bestSellers.contains(trial.heldOut))
                .toList();
        Set<String> products = whole.baskets().keySet();
        List<Row> rows = new ArrayList<>();
        methods.get(0).forEach((method, learned) -> {
            Map<String, Ranking> lists = methods.get(1).getOrDefault(method, learned);
            rows.add(new Row(
                    method,
                    hitRate(trials, learned),
                    labelings.stream()
                            .map(labels -> agreement(products, lists, labels, method.startsWith("substitutes")))
                            .toList(),
                    (double) lists.values().stream()
                                    .flatMap(Evaluation::first)
                                    .distinct()
                                    .count()
                            / products.size(),
                    hitRate(tail, learned),
                    (double) lists.values().stream()
                                    .filter(list -> list.size() > 0)
                                    .count()
                            / products.size()));
        });
        return new Evaluation(split, trials.size(), products.size(), rows);
    }

    /** Ours first. EASE is slow, so its lists from the earlier baskets serve for every figure. */
    private static Map<String, Map<String, Ranking>> methods(
            Counts counts, Eligibility eligibility, int k, Map<String, String> names, boolean withEase) {
        Map<String, Map<String, Ranking>> methods = new LinkedHashMap<>();
        Map<String, Feed> bare = counts.rank(id -> NOTHING_SHOWN, k);
        methods.put("similar", each(bare, Feed::similar));
        methods.put("substitutes", each(bare, Feed::substitutes));
        methods.put("complements", each(bare, Feed::complements));
        methods.putAll(Contenders.of(counts, eligibility, k));
        Map<String, Ranking> ease = withEase ? Ease.lists(counts.pairs(), counts.baskets(), k) : Map.of();
        if (!ease.isEmpty()) {
            methods.put("EASE", ease);
        }
        if (!names.isEmpty()) {
            Map<String, Feed> named = counts.rank(id -> new ProductDescription(names.getOrDefault(id, ""), "", ""), k);
            methods.put("similar + names", each(named, Feed::similar));
            methods.put("substitutes + names", each(named, Feed::substitutes));
            methods.put("complements + names", each(named, Feed::complements));
        }
        return methods;
    }

    private static Map<String, Ranking> each(Map<String, Feed> feeds, Function<Feed, Ranking> list) {
        return feeds.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, own -> list.apply(own.getValue())));
    }

    private static double hitRate(List<Trial> trials, Map<String, Ranking> lists) {
        return (double) trials.parallelStream()
                        .filter(trial -> isHit(trial, lists))
                        .count()
                / (double) trials.size();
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

    private static double agreement(
            Set<String> products, Map<String, Ranking> lists, Map<String, String> labels, boolean ofThoseOffered) {
        long agreeing = 0;
        long places = 0;
        for (String product : products) {
            if (labels.containsKey(product)) {
                List<String> first =
                        first(lists.getOrDefault(product, Ranking.EMPTY)).toList();
                agreeing += first.stream()
                        .filter(other -> Objects.equals(labels.get(other), labels.get(product)))
                        .count();
                places += ofThoseOffered ? first.size() : COMPARED;
            }
        }
        return (double) agreeing / (double) places;
    }

    private static Stream<String> first(Ranking list) {
        return Arrays.stream(list.ids()).limit(COMPARED);
    }
}
