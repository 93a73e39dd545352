package dev.basketrho.cli.command;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.layout.Column;
import dev.basketrho.run.console.Terminal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What `evaluate` and `calibrate` grade the lists on, and what they may show the ranker.
 *
 * @param labelings by heading: categories and subcategories; with neither, the last word of a name
 * @param names empty if there are none, or if they would give the labels away
 * @param catalog the given one, with its ids spelled as on the receipts
 */
record EvaluationLabels(
        Map<String, Map<String, String>> labelings, Map<String, String> names, boolean namesWithheld, Catalog catalog) {
    static EvaluationLabels of(GatheredReceipts receipts, Catalog given, Terminal terminal) {
        Set<String> products = receipts.baskets().stream()
                .flatMap(basket -> IntStream.range(0, basket.lines()).mapToObj(basket::productId))
                .collect(Collectors.toSet());
        Catalog catalog = given.fittedTo(products, terminal::warn);
        Function<Column, Map<String, String>> labelsOf = column -> {
            Map<String, String> labels = new HashMap<>();
            products.forEach(id -> catalog.label(id, column)
                    .or(() -> receipts.gatherer().label(id, column))
                    .ifPresent(label -> labels.put(id, label)));
            return labels;
        };
        Map<String, Map<String, String>> labelings = new LinkedHashMap<>();
        Stream.of(Column.CATEGORY, Column.SUBCATEGORY)
                .forEach(column -> labelings.put("same " + column.title(), labelsOf.apply(column)));
        labelings.values().removeIf(Map::isEmpty);
        Map<String, String> names = labelsOf.apply(Column.NAME);
        if (labelings.isEmpty() && !names.isEmpty()) {
            Map<String, String> lastWords = new HashMap<>(names);
            lastWords.replaceAll(
                    (id, name) -> name.substring(name.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT));
            labelings.put("same last word", lastWords);
        }
        products.forEach(id -> names.computeIfAbsent(id, ProductDescription.NONE::nameOr));
        names.values().removeIf(String::isEmpty);
        boolean withheld = labelings.values().stream().anyMatch(labels -> areSpelledOut(labels, names));
        return new EvaluationLabels(labelings, withheld ? Map.of() : names, withheld, catalog);
    }

    /** Returns the labels that divide the products most finely. */
    Map<String, String> finest() {
        return labelings.values().stream().reduce(Map.of(), (coarser, finer) -> finer);
    }

    /** Whether most names contain their product's label. */
    private static boolean areSpelledOut(Map<String, String> labels, Map<String, String> names) {
        return 2
                        * labels.entrySet().stream()
                                .filter(label -> names.getOrDefault(label.getKey(), "")
                                        .toLowerCase(Locale.ROOT)
                                        .contains(label.getValue().toLowerCase(Locale.ROOT)))
                                .count()
                > labels.size();
    }
}
