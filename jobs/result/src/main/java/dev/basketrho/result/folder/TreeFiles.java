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
        String evidence = tree.evidence().title();
        String verdict = tree.verdict().title();
        if (tree.preferences().isEmpty()) {
            table.row(
                    shelf.category(),
                    shelf.subcategory(),
                    1,
                    null,
                    null,
                    null,
                    null,
                    null,
                    evidence,
                    tree.observations(),
                    verdict);
        }
        int rank = 0;
        for (DecisionTree.Preference held : tree.preferences()) {
            table.row(
                    shelf.category(),
                    shelf.subcategory(),
                    ++rank,
                    held.attribute(),
                    held.strength(),
                    held.kept(),
                    held.byChance(),
                    String.join("; ", held.values()),
                    evidence,
                    tree.observations(),
                    verdict);
        }
    }
}
