package dev.basketrho.core.evaluate;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Some baskets, added up.
 *
 * @param baskets of each eligible product, by id
 * @param pairs each pair once, without bonuses
 */
record Counts(
        int allBaskets,
        ProductChanges totals,
        PairChanges pairs,
        CooccurrenceRows rows,
        SortedMap<String, Long> baskets) {
    static Counts of(List<CountedBasket> all, Eligibility eligibility) {
        BasketTally tally = new BasketTally(Long.MIN_VALUE);
        all.forEach(tally::add);
        ProductChanges totals = tally.productChanges(id -> 0).getOrDefault(0, new ProductChanges.Builder().build());
        PairChanges.Builder sums = new PairChanges.Builder();
        tally.forEachPair(sums::add);
        CooccurrenceRows rows = new CooccurrenceRows();
        tally.pairChanges(1, hash -> 0, (batch, group) -> rows.add(batch, id -> true));
        SortedMap<String, Long> baskets = new TreeMap<>();
        for (int i = 0; i < totals.size(); i++) {
            if (eligibility.admits(totals.baskets()[i], totals.unitsMicros()[i])) {
                baskets.put(totals.ids()[i], totals.baskets()[i]);
            }
        }
        return new Counts(all.size(), totals, sums.build(), rows, baskets);
    }

    /** With the jobs' own ranker, which sees only what it is shown here. */
    Map<String, Feed> rank(Function<String, ProductDescription> shown, int k) {
        List<RankableProduct> eligible = IntStream.range(0, totals.size())
                .filter(i -> baskets.containsKey(totals.ids()[i]))
                .mapToObj(i -> new RankableProduct(
                        totals.ids()[i], shown.apply(totals.ids()[i]), totals.baskets()[i], totals.company()[i], true))
                .toList();
        Map<String, Feed> feeds = new HashMap<>();
        Ranker.rank(
                new Assortment(
                        eligible, List.of(), Arrays.stream(totals.company()).sum()),
                rows,
                k,
                offers -> feeds.put(offers.product(), offers.feed()));
        return feeds;
    }
}
