package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.feed.Scores;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis finds beyond each product's lists: the paper's studies, the groups and the price elasticities. It is
 * stored as JSON under the names of these components, so a component may be added but never renamed.
 *
 * @param category the one category or subcategory that was analysed, such as "Dairy" or "Dairy > Yoghurt", or null for the whole shop
 * @param coPurchaseTotals for each product that sold often enough, the number of other products in its baskets, added up
 * @param coPurchaseTotal the same sum over all the products sold
 * @param clustering Ward's tree, whose leaves are {@link Result#treeLeaves}
 * @param splines rho as a smooth function of the cross-price elasticity, with one curve for each sign
 * @param rhoQuantilesWithoutElasticity the 5th, 25th, 50th, 75th and 95th percentile of rho where the elasticity is zero
 */
@Internal
public record Study(
        @Nullable String category,
        long linesInOversizeBaskets,
        Map<String, Long> coPurchaseTotals,
        long coPurchaseTotal,
        List<Density> density,
        List<ClosestProduct> closestProducts,
        List<Flow> flows,
        @Nullable Clustering clustering,
        @Nullable Groups groups,
        List<Virtual> virtuals,
        List<PriceRegression> regressions,
        List<List<SplinePoint>> splines,
        List<Double> rhoQuantilesWithoutElasticity) {

    /** Whether the product is in the part of the shop that was analysed. */
    public boolean covers(ResultProduct product) {
        return category == null
                || category.equals(product.category())
                || category.equals(new ShelfName(product.category(), product.subcategory()).title());
    }

    /** The kernel density of rho at one point, and that of the beta distribution fitted to it. */
    public record Density(double rho, double density, double betaDensity) {}

    /** A product and the one with its highest rho, each with its subcategory, or its category if the shop has none. */
    public record ClosestProduct(String product, String closest, double rho, String from, String to) {}

    /** How many products of one subcategory have their closest product in another. */
    public record Flow(String from, String to, long products) {}

    /**
     * The products grouped by the need that they serve. The arrays follow the analysed products in the order of their ids.
     *
     * @param groupOf each product's index in {@code names}
     * @param positions each product's x and y on the report's map, from 0 to 1. It is empty if no report can be made
     */
    @SuppressWarnings("ArrayRecordComponent") // Groups are never compared.
    public record Groups(List<String> names, int[] groupOf, float[][] positions) {}

    /** Several products treated as one, with its rho to each other product by that product's id. */
    public record Virtual(String id, List<String> members, SortedMap<String, VirtualRho> rhos) {}

    /** A product's rho with each member of a virtual product alone, and with the virtual product. */
    public record VirtualRho(List<Double> before, double after) {}

    /** One point of a spline. */
    public record SplinePoint(double elasticity, double rho) {}

    /** Returns the cross-price effects between products that also have a rho, which the paper compares. */
    public List<PriceRegression.Effect> effectsWithRho() {
        return regressions.stream()
                .flatMap(PriceRegression::crossEffects)
                .filter(effect -> !Double.isNaN(effect.rho()))
                .toList();
    }

    /** Returns the baskets that two products would share by chance, given the sizes of their baskets. */
    public double sharedByChance(String one, String other) {
        return new Scores(coPurchaseTotal, 0)
                .expected(coPurchaseTotals.getOrDefault(one, 0L), coPurchaseTotals.getOrDefault(other, 0L));
    }
}
