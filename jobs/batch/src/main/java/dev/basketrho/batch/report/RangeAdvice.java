package dev.basketrho.batch.report;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The findings on which products the range could lose, and which it cannot. */
record RangeAdvice(Results results) {
    /** A slow seller is in the last third by baskets, and its substitute sells this many times as much. */
    private static final int BETTER_BY = 3;

    private static final double CLOSE = 2;

    /** Where more than one of its baskets in this many holds the substitute too, shoppers want both. */
    private static final int BOTH_WANTED = 15;

    private static final Pattern NO_NUMBER = Pattern.compile("\\D+");

    /** Where fewer products than one in this many have a sure substitute, having none says nothing. */
    private static final int WITH_SUBSTITUTES = 3;

    private static final double LOOKS_ALIKE = 1.1;

    private record Swap(ProductFacts slow, Recommendation offer, ProductFacts better) {}

    private List<ProductFacts> bySales() {
        return results.products().stream()
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .toList();
    }

    private List<Recommendation> substitutesOf(ProductFacts product) {
        return results.pairs().offersOf(product.id()).substitutes();
    }

    Advice slowSellers() {
        List<ProductFacts> bySales = bySales();
        List<Advice.Case> cases = bySales.stream()
                .skip(bySales.size() * 2L / 3)
                .flatMap(slow -> substitutesOf(slow).stream()
                        .limit(3)
                        .map(offer -> new Swap(slow, offer, results.scope().product(offer.id())))
                        .filter(RangeAdvice::isWorthIt)
                        .limit(1))
                .sorted(Comparator.comparingDouble(swap -> -swap.offer.score()))
                .map(swap -> new Advice.Case(
                        Html.of("%s could give way to %s", Advice.link(swap.slow), Advice.link(swap.better)),
                        "In " + Figures.count(swap.slow.baskets(), "basket") + ", against "
                                + Figures.count(swap.better.baskets()) + ". Evidence: "
                                + swap.offer.basis().inWords(FeedKind.SUBSTITUTE) + ".",
                        List.of(
                                swap.slow.id(),
                                swap.slow.name(),
                                swap.slow.baskets(),
                                swap.better.id(),
                                swap.better.name(),
                                swap.better.baskets(),
                                Figures.round(swap.offer.score()),
                                swap.offer.basis().title())))
                .toList();
        return new Advice(
                "slow-sellers",
                "Slow sellers with a close, better-selling substitute",
                "Candidates to delist: a near match sells at least three times as often, and shoppers seldom take both. Check first that they are not new or seasonal, and what they earn.",
                List.of(
                        "product_id",
                        "name",
                        "baskets",
                        "substitute_id",
                        "substitute_name",
                        "substitute_baskets",
                        "score",
                        "basis"),
                cases);
    }

    private static boolean isWorthIt(Swap swap) {
        boolean isClose = swap.offer.basis() == Basis.BEHAVIOUR || swap.offer.score() >= CLOSE;
        boolean bothWanted = (long) BOTH_WANTED * swap.offer.sharedBaskets() > swap.slow.baskets();
        return swap.offer.isConfident()
                && isClose
                && !bothWanted
                && !differInSize(swap)
                && swap.better.baskets() >= BETTER_BY * swap.slow.baskets();
    }

    private static boolean differInSize(Swap swap) {
        List<String> sizes = Stream.of(swap.slow, swap.better)
                .map(product -> NO_NUMBER
                        .matcher(product.toItem(true).name())
                        .replaceAll(" ")
                        .strip())
                .toList();
        return !sizes.contains("") && !sizes.get(0).equals(sizes.get(1));
    }

    Advice irreplaceable() {
        List<ProductFacts> bySales = bySales();
        boolean canTell = WITH_SUBSTITUTES
                        * bySales.stream()
                                .filter(product ->
                                        substitutesOf(product).stream().anyMatch(Recommendation::isConfident))
                                .count()
                >= bySales.size();
        List<Advice.Case> cases = bySales.stream()
                .limit(canTell ? bySales.size() / 10 : 0)
                .filter(product -> substitutesOf(product).stream()
                                .allMatch(offer -> offer.score() < CLOSE
                                        && !offer.basis().includes(Basis.NAME)
                                        && offer.basis() != Basis.BEHAVIOUR)
                        && !ShelfAdvice.spotOf(product).key().isEmpty()
                        && !hasLookAlike(product))
                .map(this::alone)
                .toList();
        return new Advice(
                "no-substitute",
                "Good sellers with no close substitute",
                "They are in the best-selling tenth, and nothing on their shelf is much like them. Keep them in stock first, or add an alternative. A name that does not say what the product is can also put it here.",
                List.of("product_id", "name", "baskets", "share_of_baskets", "most_alike_id", "most_alike_name"),
                cases);
    }

    /** One that just missed being a substitute, perhaps for being on another shelf, makes the claim unsafe. */
    private boolean hasLookAlike(ProductFacts product) {
        ProductRecommendations own = results.pairs().offersOf(product.id());
        return own.similarIgnoringShelves().stream().anyMatch(offer -> offer.score() >= LOOKS_ALIKE)
                || own.similar().stream().anyMatch(offer -> offer.basis().includes(Basis.NAME_SHELF));
    }

    private Advice.Case alone(ProductFacts product) {
        Optional<ProductFacts> nearest = results.pairs().offersOf(product.id()).similar().stream()
                .limit(1)
                .filter(offer -> offer.basis().includes(Basis.SHELF))
                .findFirst()
                .map(offer -> results.scope().product(offer.id()));
        double share = (double) product.baskets() / (double) results.savepoint().baskets();
        return new Advice.Case(
                Advice.link(product),
                "In " + Figures.count(product.baskets(), "basket") + ", " + Figures.percent(share) + " of all."
                        + nearest.map(other -> " The nearest on its shelf is " + other.title() + ".")
                                .orElse(""),
                List.of(
                        product.id(),
                        product.name(),
                        product.baskets(),
                        Figures.round(share),
                        nearest.map(ProductFacts::id).orElse(""),
                        nearest.map(ProductFacts::name).orElse("")));
    }
}
