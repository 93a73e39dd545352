package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.round;

import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.present.text.ChoiceText;
import dev.basketrho.result.RunSummary;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data of a shelf's decision tree.  */
final class ChoiceData {
    private record Choices(
            String whyNoTree,
            boolean bySwitches,
            String whyNoSwitches,
            String basis,
            List<String> cautions,
            List<Preference> preferences,
            Branch root) {}

    private record Preference(
            String attribute,
            boolean byWords,
            List<String> values,
            double kept,
            double byChance,
            double strength,
            boolean isSlight) {
        static Preference of(DecisionTree.Preference held) {
            return new Preference(
                    ChoiceText.attribute(held),
                    held.consistsOfWords(),
                    held.values(),
                    held.kept(),
                    held.byChance(),
                    held.strength(),
                    ChoiceText.isSlight(held));
        }
    }

    /** {@code share} is its part of the shelf's units. {@code bestSeller} is null if none of its products is offered and has sold. */
    private record Branch(
            String value,
            int products,
            double share,
            @Nullable Integer bestSeller,
            @Nullable Preference split,
            List<Branch> branches) {}

    private final DecisionTree tree;
    private final ProductNumbers numbers;
    private final ShelfReview shelf;
    private final double units;

    ChoiceData(ShelfReview shelf, ProductNumbers numbers) {
        this.numbers = numbers;
        tree = shelf.tree();
        this.shelf = shelf;
        units = unitsOf(shelf.productsOf(tree.root()));
    }

    /** Returns null if the data cannot tell. */
    static @Nullable Object firstChoice(DecisionTree tree) {
        DecisionTree.Preference first = tree.root().split();
        return first == null ? null : Preference.of(first);
    }

    Object choices(RunSummary summary) {
        return new Choices(
                ChoiceText.whyNoTree(tree, summary),
                tree.evidence() == DecisionTree.Evidence.SWITCHES,
                ChoiceText.whyNoSwitches(summary),
                ChoiceText.basis(tree),
                ChoiceText.cautions(tree),
                tree.preferences().stream().map(Preference::of).toList(),
                branch(tree.root()));
    }

    private Branch branch(DecisionTree.Node node) {
        List<RangeProduct> products = shelf.productsOf(node);
        DecisionTree.Preference split = node.split();
        return new Branch(
                node.value(),
                products.size(),
                units > 0 ? round(unitsOf(products) / units) : 0,
                products.stream()
                        .filter(RangeProduct::isInRange)
                        .max(Comparator.comparingDouble(RangeProduct::units))
                        .map(best -> numbers.of(best.id()))
                        .orElse(null),
                split == null ? null : Preference.of(split),
                node.branches().stream()
                        .map(this::branch)
                        .filter(below -> below.products > 0)
                        .toList());
    }

    private static double unitsOf(List<RangeProduct> products) {
        return products.stream().mapToDouble(RangeProduct::units).sum();
    }
}
