package dev.basketrho.core.evaluate;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.rank.Assortment;
import dev.basketrho.core.rank.Description;
import dev.basketrho.core.rank.Item;
import dev.basketrho.core.rank.PairRows;
import dev.basketrho.core.rank.Ranker;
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
        int allBaskets, ProductChanges totals, PairChanges pairs, PairRows rows, SortedMap<String, Long> baskets) {
    static Counts of(List<CountedBasket> all, Eligibility eligibility) {
        BasketTally tally = new BasketTally(Long.MIN_VALUE);
        all.forEach(tally::add);
        ProductChanges totals = tally.productChanges(id -> 0).getOrDefault(0, new ProductChanges.Builder().build());
        PairChanges.Builder sums = new PairChanges.Builder();
        tally.forEachPair(sums::add);
        PairRows rows = new PairRows();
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
    Map<String, Feed> rank(Function<String, Description> shown, int k) {
        List<Item> eligible = IntStream.range(0, totals.size())
                .filter(i -> baskets.containsKey(totals.ids()[i]))
                .mapToObj(i -> new Item(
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
