package dev.basketrho.input.layout;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CellLists;
import dev.basketrho.input.text.CountedItem;
import dev.basketrho.input.text.Excerpt;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells cells that each list a basket's products from names that merely have a comma in them. */
@Internal
public final class ListCells {
    private static final List<String> SEPARATORS =
            List.of("\n", "|", ";", ",", "\t", " + ", "+", " / ", " & ", "/", " ");

    private ListCells() {}

    /** {@code isNamedAsList} if the column's name, such as "items", promises lists. */
    public static Optional<String> separatorOf(List<String> cells, boolean isNamedAsList) {
        boolean bracketed = cells.stream().filter(CellLists::isBracketed).count() >= 0.9 * cells.size();
        List<String> likely = SEPARATORS.stream()
                .filter(separator -> separates(cells, separator, bracketed, isNamedAsList))
                .toList();
        // Commas may stand in the names between bars, and so may a slash between commas.
        return likely.stream()
                .max(Comparator.comparingDouble(
                        separator -> reuse(cells, separator) * (separator.equals(" ") ? 0.01 : 1)));
    }

    /** How often an item recurs. The right separator leaves the fewest different items for their number. */
    private static double reuse(List<String> cells, String separator) {
        List<String> items = CellLists.splitAll(cells, separator);
        return (double) items.size() / (double) items.stream().distinct().count();
    }

    private static boolean separates(List<String> cells, String separator, boolean bracketed, boolean isNamedAsList) {
        if (cells.stream().noneMatch(cell -> cell.contains(separator))) {
            return false;
        }
        List<List<String>> lists = cells.stream()
                .distinct()
                .map(cell -> CellLists.split(cell, separator))
                .toList();
        if (lists.stream().filter(items -> items.size() > 1).count() < Math.max(1, 0.2 * lists.size())) {
            return false;
        }
        if (separator.equals(" ")) {
            boolean areQuoted = cells.stream().anyMatch(cell -> cell.contains("' '") || cell.contains("\" \""));
            boolean areCodes =
                    lists.stream().flatMap(List::stream).allMatch(item -> item.matches("[\\w.-]*\\d[\\w.-]*"));
            return areQuoted ? bracketed : areCodes && wander(lists);
        }
        boolean isUsual = ",;|\n".contains(separator);
        return ((bracketed || isNamedAsList) && isUsual)
                || (wander(lists)
                        && (isUsual
                                || separator.length() > 1
                                || lists.stream().map(List::size).distinct().count() > 2));
    }

    /** In "Shirt, blue" each part keeps its place. In baskets, a product turns up first, last and between. */
    private static boolean wander(List<List<String>> lists) {
        Map<String, Set<Boolean>> leads = new HashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (List<String> items : lists) {
            for (int place = 0; place < items.size(); place++) {
                String product = CountedItem.of(items.get(place)).product();
                leads.computeIfAbsent(product, first -> new HashSet<>()).add(place == 0);
                uses.merge(product, 1, Integer::sum);
            }
        }
        long leaders = leads.entrySet().stream()
                .filter(product -> product.getValue().contains(true) && uses.getOrDefault(product.getKey(), 0) > 1)
                .count();
        long wandering =
                leads.values().stream().filter(places -> places.size() > 1).count();
        return wandering > 0 && wandering >= 0.4 * (double) leaders;
    }

    /** With no field, the list is the whole line. */
    public static BasketRow row(List<Integer> field, String separator, List<String> cells, LayoutOptions options) {
        BasketRow row = RowForm.LIST.in(field);
        row.setListSeparator(separator);
        row.setHasCounts(
                options.allows(Rule.ITEM_COUNTS) && CountedItem.areLikely(CellLists.splitAll(cells, separator)));
        return row;
    }

    public static String reason(String place, BasketRow row) {
        return place + " lists a basket's products, separated by "
                + Excerpt.of(row.getListSeparator().replace("\n", "\\n").replace("\t", "\\t"))
                + (row.getHasCounts() ? ", with their counts" : "");
    }
}
