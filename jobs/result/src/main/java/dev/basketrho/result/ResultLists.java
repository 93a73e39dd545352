package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import java.util.List;
import java.util.Map;

/**
 * One product's lists.
 *
 * @param closest the products with the highest rho, the closest first. A rare product has none
 * @param companions for each of those by its id, the products that both are bought with, which explain their rho
 */
@Internal
public record ResultLists(
        List<Neighbour> closest, Map<String, List<Companion>> companions, ProductRecommendations recommendations) {
    static final ResultLists NONE = new ResultLists(List.of(), Map.of(), ProductRecommendations.none("", false));

    /** Makes the lists of a product that has none, such as one that has been replaced. */
    public static ResultLists empty(String id, Availability availability) {
        return new ResultLists(
                List.of(), Map.of(), ProductRecommendations.none(id, true).with(availability));
    }

    public ResultLists with(Availability availability) {
        return new ResultLists(closest, companions, recommendations.with(availability));
    }

    public boolean isEmpty() {
        return closest.isEmpty() && recommendations.isEmpty();
    }

    /** Whether the lists were learned from the product's own baskets, and not from its name and shelf alone. */
    public boolean isLearned() {
        return !isEmpty() && !recommendations.isFallback();
    }

    public List<Companion> companionsWith(Neighbour other) {
        return companions.getOrDefault(other.id(), List.of());
    }
}
