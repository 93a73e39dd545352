package dev.basketrho.present.report;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The findings on which products the range could lose, and which it cannot. */
record RangeFindings(Result result, RunSummary summary) {
    /** A slow seller is in the last third by baskets, and its substitute sells this many times as much. */
    private static final int BETTER_BY = 3;

    /** The least score on the list of similar products for a close substitute. */
    private static final double CLOSE = 2;

    /** Where more than one of its baskets in this many holds the substitute too, shoppers want both. */
    private static final int BOTH_WANTED = 15;

    private static final Pattern NO_NUMBER = Pattern.compile("\\D+");

    /** Where fewer products than one in this many have a confident substitute, having none says nothing. */
    private static final int WITH_SUBSTITUTES = 3;

    private static final double LOOKS_ALIKE = 1.1;

    private record Swap(ResultProduct slow, Recommendation entry, ResultProduct better) {}

    private List<Recommendation> substitutesOf(ResultProduct product) {
        return result.recommendationsOf(product.id()).substitutes();
    }

    private boolean isClose(ResultProduct product, Recommendation substitute) {
        return substitute.basis().equals(Basis.BEHAVIOUR)
                || result.recommendationsOf(product.id()).similar().stream()
                        .anyMatch(entry -> entry.id().equals(substitute.id()) && entry.score() >= CLOSE);
    }

    Finding slowSellers() {
        CurrentRange range = new CurrentRange(result);
        List<ResultProduct> bySales = result.offeredBySales();
        List<Finding.Case> cases = bySales.stream()
                .skip(bySales.size() * 2L / 3)
                .flatMap(slow -> substitutesOf(slow).stream()
                        .limit(3)
                        .map(entry -> new Swap(slow, entry, result.product(entry.id())))
                        .filter(swap -> isWorthIt(swap) && isSlowToday(swap, range))
                        .limit(1))
                .sorted(Comparator.comparingDouble(swap -> -swap.entry.score()))
                .map(swap -> describe(swap, range))
                .toList();
        return new Finding(
                AnalysisFile.SLOW_SELLERS,
                "Slow sellers with a close, better-selling substitute",
                "These products are candidates to delist: a close substitute sells at least three times as often, and shoppers seldom buy both. Each loss is for that product alone, on the sales "
                        + summary.salesPeriod().inWords() + ", and assumes that "
                        + summary.retained().inPercent() + " of its units stay if a sure substitute remains. "
                        + (summary.salesPeriod().hasHistory()
                                ? "New and seasonal products are left out."
                                : "Check that a product is not new or seasonal, which these receipts cannot show.")
                        + " The command delist gives the margin, and the cost of several cuts together.",
                "product_id,name,baskets,substitute_id,substitute_name,substitute_baskets,score,basis,units,units_lost,revenue,revenue_lost",
                cases);
    }

    private Finding.Case describe(Swap swap, CurrentRange range) {
        RangeProduct slow = range.product(swap.slow.id());
        Delisting delisting = Delisting.of(List.of(slow), range, summary.retained());
        double unitsLost = -delisting.total(List.of(), product -> 1).change();
        double revenue = slow.units() * slow.price();
        double revenueLost = Double.isNaN(revenue)
                ? Double.NaN
                : -delisting.total(List.of(), RangeProduct::price).change();
        return new Finding.Case(
                Html.of("%s could be replaced by %s", Html.link(swap.slow), Html.link(swap.better)),
                "Sold in " + NumberText.count(swap.slow.baskets(), "basket") + ", against "
                        + NumberText.count(swap.better.baskets()) + " for the substitute. Evidence: "
                        + swap.entry.basis().inWords(FeedKind.SUBSTITUTE) + ". Without it, about "
                        + NumberText.quantity(unitsLost) + " of its " + NumberText.quantity(slow.units())
                        + " units would be lost"
                        + (Double.isNaN(revenue)
                                ? "."
                                : ", and revenue would " + (revenueLost < 0 ? "rise" : "fall") + " by "
                                        + NumberText.money(Math.abs(revenueLost)) + "."),
                List.of(
                        swap.slow.id(),
                        swap.slow.name(),
                        swap.slow.baskets(),
                        swap.better.id(),
                        swap.better.name(),
                        swap.better.baskets(),
                        NumberText.round(swap.entry.score()),
                        swap.entry.basis().title(),
                        NumberText.round(slow.units()),
                        NumberText.round(unitsLost),
                        NumberText.round(revenue),
                        NumberText.round(revenueLost)));
    }

    /** Few baskets may also come from a late launch or a short season, which {@code delist} allows for in the same way. */
    private static boolean isSlowToday(Swap swap, CurrentRange range) {
        RangeProduct slow = range.product(swap.slow.id());
        return slow.isInRange()
                && !slow.isSpared()
                && range.product(swap.better.id()).sales().unitsOverWholePeriod()
                        >= BETTER_BY * slow.sales().unitsOverWholePeriod();
    }

    /**
     * A name and a shelf alone also join rum to sambuca, where names begin with their shelf. A substitute on another shelf is
     * left to the finding on those, because a manager should check it before relying on it.
     */
    private boolean isWorthIt(Swap swap) {
        boolean bothWanted = (long) BOTH_WANTED * swap.entry.sharedBaskets() > swap.slow.baskets();
        return swap.entry.isConfident()
                && swap.entry.basis().includes(Basis.BEHAVIOUR)
                && !swap.slow.shelf().isApartFrom(swap.better.shelf())
                && isClose(swap.slow, swap.entry)
                && !bothWanted
                && !differInSize(swap)
                && swap.better.baskets() >= BETTER_BY * swap.slow.baskets();
    }

    private static boolean differInSize(Swap swap) {
        List<String> sizes = Stream.of(swap.slow, swap.better)
                .map(product -> NO_NUMBER
                        .matcher(product.description().nameOr(product.id()))
                        .replaceAll(" ")
                        .strip())
                .toList();
        return !sizes.contains("") && !sizes.get(0).equals(sizes.get(1));
    }

    Finding irreplaceable() {
        List<ResultProduct> bySales = result.offeredBySales();
        boolean canTell = WITH_SUBSTITUTES
                        * bySales.stream()
                                .filter(product ->
                                        substitutesOf(product).stream().anyMatch(Recommendation::isConfident))
                                .count()
                >= bySales.size();
        List<Finding.Case> cases = bySales.stream()
                .limit(canTell ? bySales.size() / 10 : 0)
                .filter(product -> substitutesOf(product).stream()
                                .allMatch(entry -> !isClose(product, entry)
                                        && !entry.basis().includes(Basis.NAME)
                                        && !entry.basis().includes(Basis.SWITCHES))
                        && !product.shelf().key().isEmpty()
                        && !hasLookAlike(product))
                .map(this::alone)
                .toList();
        return new Finding(
                AnalysisFile.NO_SUBSTITUTE,
                "Good sellers with no close substitute",
                "These products are among the best-selling 10%, and no substitute for them was found with enough evidence. Give priority to keeping them in stock, or add an alternative. Check each product's card first, because a substitute with a very different name can be missed.",
                "product_id,name,baskets,share_of_baskets,most_alike_id,most_alike_name",
                cases);
    }

    /** One that just missed being a substitute, perhaps for being on another shelf, makes the claim unsafe. */
    private boolean hasLookAlike(ResultProduct product) {
        ProductRecommendations own = result.recommendationsOf(product.id());
        return own.similarIgnoringShelves().stream().anyMatch(entry -> entry.score() >= LOOKS_ALIKE)
                || own.similar().stream().anyMatch(entry -> entry.basis().includes(Basis.NAME.with(Basis.SHELF)));
    }

    private Finding.Case alone(ResultProduct product) {
        Optional<ResultProduct> nearest = result.recommendationsOf(product.id()).similar().stream()
                .limit(1)
                .filter(entry -> entry.basis().includes(Basis.SHELF))
                .findFirst()
                .map(entry -> result.product(entry.id()));
        double share = (double) product.baskets() / (double) summary.baskets();
        return new Finding.Case(
                Html.link(product),
                "Sold in " + NumberText.count(product.baskets(), "basket") + ", " + NumberText.percent(share)
                        + " of all baskets."
                        + nearest.map(other -> " The most similar product on its shelf is " + other.title() + ".")
                                .orElse(""),
                List.of(
                        product.id(),
                        product.name(),
                        product.baskets(),
                        NumberText.round(share),
                        nearest.map(ResultProduct::id).orElse(""),
                        nearest.map(ResultProduct::name).orElse("")));
    }
}
