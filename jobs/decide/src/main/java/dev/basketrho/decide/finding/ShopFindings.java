package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.review.ShopReview;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** All that a shop's review shows to be worth a step, by kind. No two of these contradict each other, or a shelf's review. */
@Internal
public record ShopFindings(
        Subjects shop,
        List<Misplaced> misplaced,
        List<SlowSeller> slowSellers,
        List<Irreplaceable> irreplaceable,
        Pairings pairings,
        List<DistantRivals> distantRivals,
        List<Cannibalisation> cannibalisation,
        List<NewPrice> newPrices,
        List<LosingDiscount> losingDiscounts,
        List<TailCut> tailCuts,
        List<Blocking> blockings,
        List<RecentChange> changes) {
    /** The result needs all its sections. */
    public static ShopFindings of(ShopReview review) {
        Subjects whole = new Subjects(review);
        List<SlowSeller> slowSellers = SlowSeller.in(whole);
        Subjects shop = whole.withDelisted(
                slowSellers.stream().map(each -> each.slow().id()).toList());
        List<RecentChange> changes = RecentChange.in(shop);
        Optional<Prices> prices = review.discount().map(standard -> new Prices(shop, standard));
        return new ShopFindings(
                shop,
                Misplaced.in(shop),
                slowSellers,
                Irreplaceable.in(shop),
                Pairings.of(
                        shop,
                        changes.stream().map(change -> change.product().id()).collect(Collectors.toSet())),
                DistantRivals.in(shop),
                prices.map(Prices::cannibalisation).orElse(List.of()),
                prices.map(Prices::newPrices).orElse(List.of()),
                prices.map(Prices::losingDiscounts).orElse(List.of()),
                review.shelves().stream()
                        .flatMap(shelf -> TailCut.of(shelf, shop).stream())
                        .toList(),
                review.shelves().stream()
                        .filter(shelf -> !review.isRemainder(shelf.shelf()))
                        .flatMap(shelf -> Blocking.of(shelf, shop.scale()).stream())
                        .toList(),
                changes);
    }

    /** Returns the ids of the products that seem to be on the wrong shelf. That shelf often cuts them, because they sell little there. */
    public Set<String> misplacedIds() {
        return misplaced.stream().map(move -> move.product().id()).collect(Collectors.toSet());
    }
}
