package dev.basketrho.core.evaluate;

import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.feed.Ranking;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the lists of the simple methods that the ranker is compared with. */
final class BaselineLists {
    private BaselineLists() {}

    /** The lists by method, and then by product. */
    static Map<String, Map<String, Ranking>> of(BasketCounts all, Eligibility eligibility, int k) {
        Map<String, Long> counts = all.baskets();
        Map<String, Map<String, Ranking>> lists = new LinkedHashMap<>();
        lists.put("best-sellers", bestSellers(all, k));
        for (PairScore baseline : PairScore.values()) {
            lists.put(baseline.title, score(baseline, all.pairs(), counts, all.allBaskets(), k));
        }
        lists.put("plain rho", byRho(all, eligibility, k));
        return lists;
    }

    /** The closest products by rho, from the jobs' own code. */
    private static Map<String, Ranking> byRho(BasketCounts all, Eligibility eligibility, int k) {
        RhoShare share = new RhoShare(new TileLayout(1), 0, eligibility, Tuning.DEFAULT);
        share.add(all.totals());
        share.add(all.pairs());
        Map<String, Ranking> lists = new HashMap<>();
        for (Neighbours own : new Shortlists(k).closest(share.refresh())) {
            RankingBuilder closest = new RankingBuilder(k);
            own.list().forEach(other -> closest.offer(other.id(), other.rho()));
            lists.put(own.product(), closest.ranking());
        }
        return lists;
    }

    private static Map<String, Ranking> bestSellers(BasketCounts all, int k) {
        Ranking best = all.bestSellers(k + 1);
        return all.baskets().keySet().stream().collect(Collectors.toMap(id -> id, id -> {
            RankingBuilder others = new RankingBuilder(k);
            IntStream.range(0, best.size())
                    .filter(rank -> !best.ids()[rank].equals(id))
                    .forEach(rank -> others.offer(best.ids()[rank], best.scores()[rank]));
            return others.ranking();
        }));
    }

    private static Map<String, Ranking> score(
            PairScore baseline, PairChanges pairs, Map<String, Long> counts, int baskets, int k) {
        String[] ids = pairs.ids();
        double[] sold = Arrays.stream(ids)
                .mapToDouble(id -> (double) counts.getOrDefault(id, 0L))
                .toArray();
        List<RankingBuilder> best =
                Stream.generate(() -> new RankingBuilder(k)).limit(ids.length).toList();
        for (int e = 0; e < pairs.size(); e++) {
            int a = pairs.first()[e];
            int b = pairs.second()[e];
            double score = sold[a] == 0 || sold[b] == 0
                    ? 0
                    : baseline.score((double) pairs.baskets()[e], sold[a], sold[b], baskets);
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
