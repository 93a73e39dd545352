package dev.basketrho.result.folder;

import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.result.ShelfName;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes and reads the shelves' decision trees, and writes the table of what shoppers hold on to. */
final class TreeFiles {
    private record Stored(String category, String subcategory, DecisionTree tree) {}

    private TreeFiles() {}

    static Map<ShelfName, DecisionTree> read(StoragePath file) throws IOException {
        return Arrays.stream(ResultJson.read(file, Stored[].class))
                .collect(Collectors.toMap(stored -> new ShelfName(stored.category, stored.subcategory), Stored::tree));
    }

    static void write(Map<ShelfName, DecisionTree> trees, StoragePath folder) throws IOException {
        Map<ShelfName, DecisionTree> sorted = new TreeMap<>(trees);
        ResultJson.write(
                AnalysisFile.DECISION_TREES.in(folder),
                ResultJson.LOSSLESS.writer(),
                sorted.entrySet().stream()
                        .map(each -> new Stored(
                                each.getKey().category(), each.getKey().subcategory(), each.getValue()))
                        .toList());
        AnalysisFile.CHOICES.write(folder, table -> sorted.forEach((shelf, tree) -> addRows(shelf, tree, table)));
    }

    /** A shelf for which the data cannot tell has one row, without an attribute. */
    private static void addRows(ShelfName shelf, DecisionTree tree, CsvTable table) {
        for (int at = 0; at < Math.max(1, tree.preferences().size()); at++) {
            DecisionTree.Preference held =
                    tree.preferences().isEmpty() ? null : tree.preferences().get(at);
            table.row(
                    shelf.category(),
                    shelf.subcategory(),
                    at + 1,
                    held == null ? null : held.attribute(),
                    held == null ? null : held.strength(),
                    held == null ? null : held.kept(),
                    held == null ? null : held.byChance(),
                    held == null ? null : String.join("; ", held.values()),
                    tree.evidence().title(),
                    tree.observations(),
                    tree.verdict().title());
        }
    }
}
