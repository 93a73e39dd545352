package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.DECIMAL;
import static dev.basketrho.core.table.Table.Format.MONEY;
import static dev.basketrho.core.table.Table.Format.QUANTITY;
import static dev.basketrho.core.table.Table.Format.SHARE;

import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.choice.DecisionTree.Preference;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.present.text.ChoiceText;
import dev.basketrho.result.RunSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The sheets on what shoppers choose first, and on the decision trees. */
final class ChoiceSheets {
    /** One of a shelf's preferences, or the only row of a shelf for which the data cannot tell. */
    private record Choice(DecisionTree tree, Optional<Preference> preference) {}

    /** A node of a tree, with the values that lead to it and its products in the layout. */
    private record Branch(List<String> path, Optional<Preference> split, List<RangeProduct> products) {}

    private ChoiceSheets() {}

    static Table preferences(RunSummary summary, List<ShelfReview> shelves) {
        return TableBuilder.byShelf("Chosen first", shelves, shelf -> choicesOf(shelf.tree()))
                .rank("Rank")
                .text(
                        "Attribute",
                        row -> row.preference.map(ChoiceText::attribute).orElse("cannot tell"))
                .number("Strength", DECIMAL, figure(Choice::preference, Preference::strength))
                .number("Kept", SHARE, figure(Choice::preference, Preference::kept))
                .number("Kept by chance", SHARE, figure(Choice::preference, Preference::byChance))
                .text(
                        "Examples",
                        row -> row.preference
                                .map(held -> String.join("; ", held.values()))
                                .orElse(""))
                .prose(
                        "Basis",
                        row -> row.preference
                                .map(held -> basisOf(held, row.tree))
                                .orElseGet(() -> ChoiceText.whyNoTree(row.tree, summary)))
                .build();
    }

    private static String basisOf(Preference held, DecisionTree tree) {
        List<String> sentences = new ArrayList<>(List.of(ChoiceText.basis(tree) + "."));
        if (held.consistsOfWords()) {
            sentences.add("'Kept' means staying in one group: the products with one of the words, or the rest.");
        }
        if (held.equals(tree.preferences().get(0))) {
            sentences.addAll(ChoiceText.cautions(tree));
        }
        return String.join(" ", sentences);
    }

    private static List<Choice> choicesOf(DecisionTree tree) {
        return tree.preferences().isEmpty()
                ? List.of(new Choice(tree, Optional.empty()))
                : tree.preferences().stream()
                        .map(held -> new Choice(tree, Optional.of(held)))
                        .toList();
    }

    static Table trees(List<ShelfReview> shelves) {
        List<ShelfReview> withTree = shelves.stream()
                .filter(shelf -> !shelf.tree().root().branches().isEmpty())
                .toList();
        return TableBuilder.byShelf("Decision trees", withTree, ChoiceSheets::branchesOf)
                .number("Depth", QUANTITY, branch -> branch.path.size())
                .prose("Branch", branch -> branch.path.isEmpty() ? "The whole shelf" : String.join(" > ", branch.path))
                .number("Products", QUANTITY, branch -> branch.products.size())
                .number("Units", QUANTITY, branch -> Figures.sum(branch.products, Figures.UNITS))
                .number("Revenue", MONEY, branch -> Figures.sum(branch.products, RangeProduct::price))
                .text(
                        "Chosen next",
                        branch -> branch.split.map(ChoiceText::attribute).orElse(""))
                .number("Strength", DECIMAL, figure(Branch::split, Preference::strength))
                .orNote("The data cannot tell what shoppers choose first here. The sheet 'Chosen first' says why.");
    }

    private static List<Branch> branchesOf(ShelfReview shelf) {

        return branchesOf(shelf.tree().root(), List.of(), shelf)
                .filter(branch -> !branch.products.isEmpty())
                .toList();
    }

    /** Lists a node, and then each of its branches with all that is below it. */
    private static Stream<Branch> branchesOf(Node node, List<String> path, ShelfReview shelf) {
        Branch own = new Branch(path, Optional.ofNullable(node.split()), shelf.productsOf(node));
        return Stream.concat(Stream.of(own), node.branches().stream().flatMap(branch -> {
            String step = branch.value().isEmpty() ? "(the rest)" : branch.value();
            return branchesOf(
                    branch, Stream.concat(path.stream(), Stream.of(step)).toList(), shelf);
        }));
    }

    private static <T> ToDoubleFunction<T> figure(
            Function<T, Optional<Preference>> preferenceOf, Function<Preference, Double> figure) {
        return row -> preferenceOf.apply(row).map(figure).orElse(Double.NaN);
    }
}
