package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.catalog.ColumnValues;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.text.Excerpt;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the columns that {@code --must-match} names. A column with a role, such as the brand, also goes by its name in the header. */
final class MatchableColumns {
    private static final int MOST_SHOWN = 100;

    private MatchableColumns() {}

    /**
     * Refuses a name that is no column of the catalog.
     *
     * @param headers for each name in a header, the name under which the products have that column
     */
    static MustMatch find(
            List<String> names, String source, Collection<ProductDescription> products, Map<String, String> headers) {
        if (names.isEmpty()) {
            return MustMatch.NONE;
        }
        SortedMap<String, String> known = new TreeMap<>();
        headers.forEach((header, column) -> known.put(ColumnValues.comparable(header), column));
        headers.values().forEach(column -> known.put(ColumnValues.comparable(column), column));
        products.forEach(product -> MustMatch.cellsOf(product).keySet().forEach(column -> known.put(column, column)));
        return new MustMatch(names.stream()
                .map(name -> {
                    String column = known.get(ColumnValues.comparable(name));
                    if (column == null) {
                        throw unknown(name, source, List.copyOf(known.keySet()));
                    }
                    return column;
                })
                .toList());
    }

    private static BadInputException unknown(String name, String source, List<String> known) {
        String option = "--must-match " + Excerpt.forShell(name);
        String orNone = ", or give --must-match none to drop a setting that comes from a savepoint.";
        return new BadInputException(
                known.isEmpty()
                        ? option + " needs a catalog with that column. Give one with --catalog" + orNone
                        : source + ": the catalog has no column " + Excerpt.of(name) + " that " + option
                                + " can compare. Choose from " + Excerpt.list(known, MOST_SHOWN) + orNone);
    }
}
