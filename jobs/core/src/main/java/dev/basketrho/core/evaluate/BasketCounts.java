package dev.basketrho.core.evaluate;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The counts of some baskets, from which every method makes its lists.
 *
 * @param pairs each pair once, without small-basket weights
 * @param baskets the number of baskets of each eligible product
 */
record BasketCounts(
        int allBaskets,
        Eligibility eligibility,
        ProductChanges totals,
        PairChanges pairs,
        CooccurrenceRows rows,
        SortedMap<String, Long> baskets,
        CustomerHistories customers) {
    static BasketCounts of(List<CountedBasket> all, Eligibility eligibility) {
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
        return new BasketCounts(
                all.size(), eligibility, totals, sums.build(), rows, baskets, CustomerHistories.of(all));
    }

    /** The k eligible products with the most baskets, which are their scores. */
    Ranking bestSellers(int k) {
        RankingBuilder best = new RankingBuilder(k);
        baskets.forEach((id, count) -> best.offer(id, (double) count));
        return best.ranking();
    }
}
