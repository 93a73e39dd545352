package dev.basketrho.decide.review;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a category manager needs to review one shelf.
 *
 * @param products its range, with the highest revenue first, or the most units where there are no prices
 * @param blocks its layout, in order
 * @param laidOut the products of those blocks, by their ids
 * @param cuts the products that could go at the least cost, as {@code delist --shelf} chooses them
 * @param promotions what the standard discount does for each of its products that has a demand model, in the order of {@code products}
 * @param related the shelves that are most often bought with it, beyond chance
 */
@Internal
public record ShelfReview(
        ShelfName shelf,
        List<RangeProduct> products,
        DecisionTree tree,
        List<Layout.Block> blocks,
        Map<String, RangeProduct> laidOut,
        Delisting cuts,
        List<Promotion> promotions,
        List<RelatedShelves.Related> related) {
    /** Returns a node's products that are in the layout. A decision tree is shown for these, so that the two agree. */
    public List<RangeProduct> productsOf(DecisionTree.Node node) {
        return node.allProducts()
                .flatMap(id -> Stream.ofNullable(laidOut.get(id)))
                .toList();
    }
}
