package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.decide.review.ShelfReview;
import java.util.Optional;

/**
 * A shelf that should be laid out by the attribute that its shoppers choose first. What is at stake is the part of its sales in
 * which shoppers keep to that attribute beyond chance.
 *
 * @param sales those of the whole shelf, in the scale's measure and period
 */
@Internal
public record Blocking(ShelfReview shelf, DecisionTree.Preference first, double sales, Worth worth) {
    /** A shopper takes in a smaller shelf at a glance. */
    private static final int LEAST_PRODUCTS = 8;

    private static final int LEAST_OBSERVATIONS = 50;
    private static final double LEAST_STRENGTH = 0.2;

    /** The blocks that have a name hold this share of the shelf's units. */
    private static final double LEAST_NAMED = 0.6;

    static Optional<Blocking> of(ShelfReview shelf, Scale scale) {
        double sales = scale.salesOf(shelf.products().stream());
        return Optional.ofNullable(shelf.tree().root().split())
                // Words mostly name kinds of product, such as fresh and long-life milk, which stand apart anyway.
                .filter(first -> !first.consistsOfWords()
                        && first.strength() >= LEAST_STRENGTH
                        && !shelf.shelf().title().isEmpty()
                        && shelf.products().size() >= LEAST_PRODUCTS
                        && shelf.tree().observations() >= LEAST_OBSERVATIONS
                        && shelf.blocks().size() > 1
                        && isMostlyNamed(shelf))
                .map(first -> new Blocking(
                        shelf,
                        first,
                        sales / scale.periods(),
                        scale.ofRecorded(sales * (first.kept() - first.byChance()), Worth.Meaning.AT_STAKE)));
    }

    private static boolean isMostlyNamed(ShelfReview shelf) {
        double all = shelf.blocks().stream().mapToDouble(Blocking::unitsOf).sum();
        double named = shelf.blocks().stream()
                .filter(block -> !block.name().isEmpty())
                .mapToDouble(Blocking::unitsOf)
                .sum();
        return named >= LEAST_NAMED * all;
    }

    private static double unitsOf(Layout.Block block) {
        return block.products().mapToDouble(RangeProduct::units).sum();
    }
}
