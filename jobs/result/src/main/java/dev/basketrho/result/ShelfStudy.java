package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import java.util.List;
import java.util.Map;

/**
 * What an analysis has learned about whole shelves.
 *
 * @param trees one for each shelf with a product that has sold. The products without a shelf count as one shelf with an empty name
 */
@Internal
public record ShelfStudy(Map<ShelfName, DecisionTree> trees, List<ShelfLink> links) {
    public static final ShelfStudy NONE = new ShelfStudy(Map.of(), List.of());
}
