package dev.basketrho.core.evaluate;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes each product's list of up to k by every method that is evaluated: the ranker, and the usual baselines. */
record MethodLists(BasketCounts counts, int k) {

    /** The lists by method, the ranker's first, and then by product. With names, the ranker runs a second time. */
    Map<String, Map<String, Ranking>> all(Map<String, String> names, boolean withEase) {
        Map<String, Map<String, Ranking>> methods = byRanker(id -> ProductDescription.HIDDEN_NAME, "");
        methods.put("best-sellers", bestSellers());
        for (PairScore baseline : PairScore.values()) {
            methods.put(baseline.title, byPairScore(baseline));
        }
        methods.put("plain rho", byRho());
        Map<String, Ranking> ease =
                withEase ? Ease.lists(counts.pairs(), counts.bestSellers(Ease.MAX_PRODUCTS), k) : Map.of();
        if (!ease.isEmpty()) {
            methods.put("EASE", ease);
        }
        if (!names.isEmpty()) {
            methods.putAll(byRanker(id -> names.getOrDefault(id, ""), " + names"));
        }
        return methods;
    }

    /** Runs the jobs' own ranker. Each kind of list counts as a method, whose name ends in the suffix. */
    private Map<String, Map<String, Ranking>> byRanker(UnaryOperator<String> nameOf, String suffix) {
        AssortmentTracker products = new AssortmentTracker(counts.eligibility(), false);
        products.add(counts.totals());
        products.settle()
                .entered()
                .forEach(id -> products.describe(id, new ProductDescription(nameOf.apply(id), "", "")));
        Map<String, Feed> feeds = new HashMap<>();
        Assortment assortment = products.assortment(SellingDays.AFTER_ALL_DAYS);
        CustomerEvidence customers = CustomerEvidence.of(counts.customers(), assortment);
        Ranker.selectLists(
                Ranker.embedAlone(assortment, counts.rows(), customers),
                customers,
                Subtask.ALONE,
                k,
                lists -> feeds.put(lists.product(), lists.feed()));
        Map<String, Map<String, Ranking>> methods = new LinkedHashMap<>();
        for (FeedKind kind : FeedKind.ALL) {
            Map<String, Ranking> lists = new HashMap<>();
            feeds.forEach((id, feed) -> lists.put(id, feed.get(kind)));
            methods.put(kind.title() + (kind == FeedKind.SIMILAR ? "" : "s") + suffix, lists);
        }
        return methods;
    }

    /** The closest products by rho, from the jobs' own code. */
    private Map<String, Ranking> byRho() {
        RhoShare share = new RhoShare(new TileLayout(1), 0, counts.eligibility(), Tuning.DEFAULT);
        share.add(counts.totals());
        share.add(counts.pairs());
        List<Neighbours> closest = new Shortlists(k).closest(share.refresh());
        return closest.stream()
                .collect(Collectors.toMap(
                        Neighbours::product, own -> Ranking.of(own.list(), Neighbour::id, Neighbour::rho)));
    }

    private Map<String, Ranking> bestSellers() {
        Ranking best = counts.bestSellers(k + 1);
        return counts.baskets().keySet().stream().collect(Collectors.toMap(id -> id, id -> {
            RankingBuilder others = new RankingBuilder(k);
            IntStream.range(0, best.size())
                    .filter(rank -> !best.ids()[rank].equals(id))
                    .forEach(rank -> others.offer(best.ids()[rank], best.scores()[rank]));
            return others.ranking();
        }));
    }

    private Map<String, Ranking> byPairScore(PairScore baseline) {
        PairChanges pairs = counts.pairs();
        String[] ids = pairs.ids();
        double[] sold = Arrays.stream(ids)
                .mapToDouble(id -> (double) counts.baskets().getOrDefault(id, 0L))
                .toArray();
        List<RankingBuilder> best =
                Stream.generate(() -> new RankingBuilder(k)).limit(ids.length).toList();
        for (int e = 0; e < pairs.size(); e++) {
            int a = pairs.first()[e];
            int b = pairs.second()[e];
            double score = sold[a] == 0 || sold[b] == 0
                    ? 0
                    : baseline.score((double) pairs.baskets()[e], sold[a], sold[b], counts.allBaskets());
            if (score > 0) {
                best.get(a).offer(ids[b], score);
                best.get(b).offer(ids[a], score);
            }
        }
        return IntStream.range(0, ids.length)
                .boxed()
                .collect(Collectors.toMap(i -> ids[i], i -> best.get(i).ranking()));
    }
}
