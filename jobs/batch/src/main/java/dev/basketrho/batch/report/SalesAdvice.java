package dev.basketrho.batch.report;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Recommendation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings on what to sell together, and on what a promotion costs its neighbours. */
record SalesAdvice(Results results) {
    /** Only the first of a list are sure enough to be a finding. */
    private static final int CLOSEST = 5;

    private static final int LEAST_SHARED = 20;
    private static final double LEAST_LIFT = 3;
    private static final int STANDING_ORDER = 3;
    private static final int LEAST_PROMOTIONS = 3;
    private static final double LEAST_OWN_RESPONSE = 0.5;
    private static final double LEAST_CROSS_RESPONSE = 0.3;

    /** {@code rarer} is the one in fewer baskets. */
    private record Bundle(ProductFacts rarer, ProductFacts other, int shared, double lift) {
        double strength() {
            return shared * (1 - 1 / lift) / Math.sqrt((double) rarer.baskets() * (double) other.baskets());
        }
    }

    private record Loss(ProductFacts promoted, ProductFit fit, ProductFacts neighbour, double cross) {}

    Advice bundles() {
        boolean hasCategories = results.products().stream()
                        .map(ProductFacts::category)
                        .filter(Shelf::isShelf)
                        .distinct()
                        .count()
                > 1;
        Set<ProductPair> told = new HashSet<>();
        List<Advice.Case> cases = results.products().stream()
                .flatMap(product -> results.pairs().offersOf(product.id()).complements().stream()
                        .limit(CLOSEST)
                        .filter(offer -> offer.sharedBaskets() >= LEAST_SHARED)
                        .map(offer -> bundle(product, offer)))
                .filter(bundle -> bundle.lift >= LEAST_LIFT
                        && (!hasCategories || crossesCategories(bundle))
                        && !areAlike(bundle)
                        && !isStandingOrder(bundle))
                .sorted(Comparator.comparingDouble(bundle -> -bundle.strength()))
                .filter(bundle -> told.add(ProductPair.of(bundle.rarer.id(), bundle.other.id())))
                .map(this::describe)
                .toList();
        return new Advice(
                "bundles",
                hasCategories ? "Bundles across categories" : "Bundles",
                "Shoppers take these together at least three times as often as chance. Show them side by side, or offer them as a set. In a small shop, one regular customer can be behind a pair.",
                List.of(
                        "product_id",
                        "name",
                        "category",
                        "baskets",
                        "with_id",
                        "with_name",
                        "with_category",
                        "with_baskets",
                        "baskets_both",
                        "lift"),
                cases);
    }

    private Bundle bundle(ProductFacts product, Recommendation offer) {
        ProductFacts other = results.scope().product(offer.id());
        double byCounts = (double) product.baskets()
                * (double) other.baskets()
                / (double) results.savepoint().baskets();
        // Large baskets lift every pair, so chance is also reckoned from their sizes, and the higher counts.
        double lift = offer.sharedBaskets() / Math.max(byCounts, results.scope().sharedByChance(product, other));
        return product.baskets() <= other.baskets()
                ? new Bundle(product, other, offer.sharedBaskets(), lift)
                : new Bundle(other, product, offer.sharedBaskets(), lift);
    }

    private static boolean crossesCategories(Bundle bundle) {
        return Shelf.isShelf(bundle.rarer.category())
                && Shelf.isShelf(bundle.other.category())
                && !bundle.rarer.category().equals(bundle.other.category());
    }

    /** A regular's shopping list ties a product as tightly to things from many categories. A real need does not. */
    private boolean isStandingOrder(Bundle bundle) {
        return Stream.of(bundle.rarer, bundle.other)
                .anyMatch(product -> results.pairs().offersOf(product.id()).complements().stream()
                                .filter(offer -> offer.sharedBaskets() >= bundle.shared / 3
                                        && bundle(product, offer).lift >= Math.max(LEAST_LIFT, bundle.lift / 3))
                                .map(offer ->
                                        results.scope().product(offer.id()).category())
                                .filter(category -> !category.equals(product.category()))
                                .distinct()
                                .count()
                        >= STANDING_ORDER);
    }

    /** Two flavours that the catalog has put in different places are no bundle. */
    private boolean areAlike(Bundle bundle) {
        return results.pairs().offersOf(bundle.rarer.id()).similarIgnoringShelves().stream()
                .anyMatch(offer ->
                        offer.id().equals(bundle.other.id()) && offer.score() >= Recommendation.HIGH_SIMILARITY);
    }

    private Advice.Case describe(Bundle bundle) {
        return new Advice.Case(
                Html.of("%s with %s", Advice.link(bundle.rarer), Advice.link(bundle.other)),
                String.format(
                        Locale.ROOT,
                        "Together in %s, %s of those with the first: %.0f times chance.",
                        Figures.count(bundle.shared, "basket"),
                        Figures.percent((double) bundle.shared / (double) bundle.rarer.baskets()),
                        bundle.lift),
                List.of(
                        bundle.rarer.id(),
                        bundle.rarer.name(),
                        bundle.rarer.category(),
                        bundle.rarer.baskets(),
                        bundle.other.id(),
                        bundle.other.name(),
                        bundle.other.category(),
                        bundle.other.baskets(),
                        bundle.shared,
                        Figures.round(bundle.lift)));
    }

    Advice cannibals() {
        Map<String, ProductFit> fits = results.demand().fits().stream()
                .filter(fit -> fit.converged() && results.pairs().hasRho(fit.product()))
                .collect(Collectors.toMap(ProductFit::product, fit -> fit));
        List<Loss> losses = new ArrayList<>();
        for (ProductFit neighbour : fits.values()) {
            for (Recommendation offer :
                    results.pairs().offersOf(neighbour.product()).first(CLOSEST).substitutes()) {
                ProductFit promoted = fits.get(offer.id());
                double cross = neighbour.elasticities().getOrDefault(offer.id(), 0.0);
                if (offer.isConfident()
                        && promoted != null
                        && isPromoted(promoted)
                        && cross >= LEAST_CROSS_RESPONSE
                        && !neighbour.isThin(offer.id())) {
                    losses.add(new Loss(
                            results.scope().product(offer.id()),
                            promoted,
                            results.scope().product(neighbour.product()),
                            cross));
                }
            }
        }
        losses.sort(Comparator.comparingDouble((Loss loss) -> -loss.cross * (double) loss.neighbour.baskets())
                .thenComparing(loss -> loss.promoted.id())
                .thenComparing(loss -> loss.neighbour.id()));
        return new Advice(
                "promotions",
                "Promotions that take sales from a neighbour",
                "When the first is cheaper, a substitute of it sells less. Count that loss against the promotion's gain. The figures are estimates: see the caution under Prices.",
                List.of(
                        "promoted_id",
                        "promoted_name",
                        "promotions",
                        "own_elasticity",
                        "neighbour_id",
                        "neighbour_name",
                        "cross_elasticity"),
                losses.stream().map(SalesAdvice::describe).toList());
    }

    /** A price that dips every few selling days follows the quantity, and is no promotion. */
    private static boolean isPromoted(ProductFit fit) {
        return fit.promotions() >= LEAST_PROMOTIONS
                && fit.hasSoundOwn()
                && 12 * fit.promotions() <= fit.days()
                && fit.own() <= -LEAST_OWN_RESPONSE;
    }

    private static Advice.Case describe(Loss loss) {
        return new Advice.Case(
                Html.of("%s takes from %s", Advice.link(loss.promoted), Advice.link(loss.neighbour)),
                "At 10% off, the first sells " + Figures.percent(Math.pow(0.9, loss.fit.own()) - 1)
                        + " more, and the second " + Figures.percent(1 - Math.pow(0.9, loss.cross)) + " less. From "
                        + Figures.count(loss.fit.promotions(), "price cut") + " in "
                        + Figures.count(loss.fit.days(), "selling day") + ".",
                List.of(
                        loss.promoted.id(),
                        loss.promoted.name(),
                        loss.fit.promotions(),
                        Figures.round(loss.fit.own()),
                        loss.neighbour.id(),
                        loss.neighbour.name(),
                        Figures.round(loss.cross)));
    }
}
