package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import java.util.List;
import java.util.Map;

/**
 * What an analysis has learned about whole shelves.
 *
 * @param trees one for each shelf with a product that has sold. The products without a shelf count as one shelf with an empty name
 * @param links with {@code --category}, also those from a shelf in scope to one outside it, which has no tree. The shelf with the empty name has none
 */
@Internal
public record ShelfStudy(Map<ShelfName, DecisionTree> trees, List<ShelfLink> links) {
    public static final ShelfStudy NONE = new ShelfStudy(Map.of(), List.of());

    /** Returns the links whose two ends are shelves. Where no product has a subcategory, the categories are the shelves. */
    public List<ShelfLink> linksBetweenShelves() {
        List<ShelfLink> ofSubcategories = linksAt(ShelfLink.Level.SUBCATEGORY);
        return ofSubcategories.isEmpty() ? linksAt(ShelfLink.Level.CATEGORY) : ofSubcategories;
    }

    public List<ShelfLink> linksAt(ShelfLink.Level level) {
        return links.stream().filter(link -> link.level() == level).toList();
    }
}
