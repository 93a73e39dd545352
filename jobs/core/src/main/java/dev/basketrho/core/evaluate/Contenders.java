package dev.basketrho.core.evaluate;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The baselines' lists for each eligible product. */
final class Contenders {
    private Contenders() {}

    /** By method, and then by product. */
    static Map<String, Map<String, Ranking>> of(Counts all, Eligibility eligibility, int k) {
        Map<String, Long> counts = all.baskets();
        List<Neighbours> found = search(List.of(all.totals(), all.pairs()), eligibility, k);
        Map<String, Map<String, Ranking>> lists = new LinkedHashMap<>();
        lists.put("best-sellers", bestSellers(counts, k));
        for (Baseline baseline : Baseline.values()) {
            lists.put(baseline.title, score(baseline, all.pairs(), counts, all.allBaskets(), k));
        }
        lists.put(
                "plain rho",
                each(
                        found,
                        own -> new Ranking(
                                own.list().stream().map(Neighbour::id).toArray(String[]::new),
                                own.list().stream().mapToDouble(Neighbour::rho).toArray())));
        return lists;
    }

    /** With the jobs' own code, as one share. */
    private static List<Neighbours> search(List<CountChanges> counts, Eligibility eligibility, int k) {
        RhoShare share = new RhoShare(new TileLayout(1), 0, eligibility, Tuning.DEFAULT);
        counts.forEach(share::add);
        return new Shortlists(k).closest(share.refresh());
    }

    private static Map<String, Ranking> each(List<Neighbours> found, Function<Neighbours, Ranking> list) {
        return found.stream().collect(Collectors.toMap(Neighbours::product, list));
    }

    private static Map<String, Ranking> bestSellers(Map<String, Long> counts, int k) {
        Leaders overall = new Leaders(k + 1);
        counts.forEach((id, baskets) -> overall.offer(id, (double) baskets));
        Ranking best = overall.ranking();
        return counts.keySet().stream().collect(Collectors.toMap(id -> id, id -> {
            Leaders others = new Leaders(k);
            IntStream.range(0, best.size())
                    .filter(rank -> !best.ids()[rank].equals(id))
                    .forEach(rank -> others.offer(best.ids()[rank], best.scores()[rank]));
            return others.ranking();
        }));
    }

    private static Map<String, Ranking> score(
            Baseline baseline, PairChanges pairs, Map<String, Long> counts, int baskets, int k) {
        String[] ids = pairs.ids();
        double[] sold = Arrays.stream(ids)
                .mapToDouble(id -> (double) counts.getOrDefault(id, 0L))
                .toArray();
        List<Leaders> leaders =
                Stream.generate(() -> new Leaders(k)).limit(ids.length).toList();
        for (int e = 0; e < pairs.size(); e++) {
            int a = pairs.first()[e];
            int b = pairs.second()[e];
            double score = sold[a] == 0 || sold[b] == 0
                    ? 0
                    : baseline.score((double) pairs.baskets()[e], sold[a], sold[b], baskets);
            if (score > 0) {
                leaders.get(a).offer(ids[b], score);
                leaders.get(b).offer(ids[a], score);
            }
        }
        return IntStream.range(0, ids.length)
                .boxed()
                .collect(Collectors.toMap(i -> ids[i], i -> leaders.get(i).ranking()));
    }
}
