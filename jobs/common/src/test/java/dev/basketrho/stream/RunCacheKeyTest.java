package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When the cache answers, and when it must not. */
class RunCacheKeyTest {
    private final RunCache cache = new RunCache();

    private static BasketTally tallyOf(String... baskets) {
        BasketTally tally = new BasketTally();
        for (String basket : baskets) {
            tally.add(CountedBasket.of(new Numbering(), 0, 1, List.of(basket.split("", 0))));
        }
        return tally;
    }

    private static ProductChanges totalsOf(String... baskets) {
        return (ProductChanges) tallyOf(baskets).changes().get(0);
    }

    private static Assortment assortmentWith(String name) {
        return new Assortment(
                List.of(new RankableProduct("a", new ProductDescription(name, "", ""), 5, 5, true)), List.of(), 5);
    }

    @Test
    void rhoIsGivenOnlyForTheSameTotalsAndLength() {
        RhoShare share = new RhoShare(new TileLayout(1), 0, new Eligibility(1, 0), Tuning.DEFAULT);
        tallyOf("ab", "bc", "cd").changes().forEach(share::add);
        cache.searchAndKeep(share.refresh(), new Shortlists(2), 2);

        assertThat(cache.rhoOf(totalsOf("ab", "bc", "cd"), 2)
                        .orElseThrow()
                        .distribution()
                        .count())
                .isEqualTo(6);
        assertThat(cache.rhoOf(totalsOf("ab", "bc", "cd"), 3)).isEmpty();
        assertThat(cache.rhoOf(totalsOf("ab", "bc", "cd", "a"), 2)).isEmpty();
        assertThat(cache.rhoOf(totalsOf("ab", "bc", "cd", "e"), 2)).isEmpty();
    }

    @Test
    void aRankingIsGivenOnlyOnceItIsWholeAndForTheSameProducts() {
        cache.keep(new Subtask(0, 2), new RunCache.RankedPart(assortmentWith("tea"), 10, List.of()));
        assertThat(cache.rankingOf(assortmentWith("tea"), 10)).isEmpty();

        cache.keep(new Subtask(1, 2), new RunCache.RankedPart(assortmentWith("tea"), 10, List.of()));

        assertThat(cache.rankingOf(assortmentWith("tea"), 10)).isPresent();
        assertThat(cache.rankingOf(assortmentWith("green tea"), 10)).isEmpty();
        assertThat(cache.rankingOf(assortmentWith("tea"), 20)).isEmpty();
    }

    @Test
    void aJobFindsTheCacheOnlyWhileItIsOpen() {
        RunCache.Key key = RunCache.Key.in(cache.open());
        assertThat(key.find()).containsSame(cache);

        cache.close();

        assertThat(key.find()).isEmpty();
    }
}
