package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The columns in which a substitute must have the same value as the product, where both have one.
 *
 * @param columns {@code name}, {@code category}, {@code subcategory} or the names of attributes. They are kept sorted and in lower case
 */
@Internal
public record MustMatch(List<String> columns) implements Serializable {
    public static final MustMatch NONE = new MustMatch(List.of());

    public MustMatch {
        columns = columns.stream()
                .map(ColumnValues::comparable)
                .distinct()
                .sorted()
                .toList();
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Returns the product's value in each of the columns in which it has one, in a form that can be compared exactly. */
    public Map<String, String> valuesOf(ProductDescription product) {
        if (isEmpty()) {
            return Map.of();
        }
        Map<String, String> values = new HashMap<>();
        cellsOf(product).forEach((column, cell) -> {
            if (columns.contains(column)) {
                ColumnValues.valueOf(cell).ifPresent(value -> values.put(column, value));
            }
        });
        return Map.copyOf(values);
    }

    /** Returns the product's filled cells, by the names under which their columns can be chosen. */
    public static Map<String, String> cellsOf(ProductDescription product) {
        Map<String, String> cells = new HashMap<>(
                Map.of("name", product.name(), "category", product.category(), "subcategory", product.subcategory()));
        cells.values().removeIf(String::isEmpty);
        // Two attributes may differ only in case, and every process must choose the same one.
        new TreeMap<>(product.attributes())
                .forEach((column, cell) -> cells.putIfAbsent(ColumnValues.comparable(column), cell));
        return cells;
    }

    /** Whether two results of {@link #valuesOf} are equal in every column that both have. */
    public static boolean agree(Map<String, String> one, Map<String, String> other) {
        for (Map.Entry<String, String> own : one.entrySet()) {
            if (!own.getValue().equals(other.getOrDefault(own.getKey(), own.getValue()))) {
                return false;
            }
        }
        return true;
    }
}
