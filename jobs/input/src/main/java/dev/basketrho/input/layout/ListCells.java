package dev.basketrho.input.layout;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CellLists;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CountedItem;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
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
        boolean bracketed = Lists.atLeast(0.9, cells, CellLists::isBracketed);
        // Commas may stand in the names between bars, and so may a slash between commas.
        return SEPARATORS.stream()
                .filter(separator -> separates(cells, separator, bracketed, isNamedAsList))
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
        if (Lists.count(lists, items -> items.size() > 1) < Math.max(1, 0.2 * lists.size())) {
            return false;
        }
        if (separator.equals(" ")) {
            boolean areQuoted = cells.stream().anyMatch(cell -> cell.contains("' '") || cell.contains("\" \""));
            boolean areCodes =
                    lists.stream().flatMap(List::stream).allMatch(item -> item.matches("[\\w.-]*\\d[\\w.-]*"));
            return areQuoted ? bracketed : areCodes && itemsChangePlaces(lists);
        }
        boolean isUsual = ",;|\n".contains(separator);
        boolean mayBeSeparator = isUsual || separator.length() > 1 || Lists.countDistinct(lists, List::size) > 2;
        return ((bracketed || isNamedAsList) && isUsual) || (mayBeSeparator && itemsChangePlaces(lists));
    }

    /** In "Shirt, blue" each part keeps its place. In baskets, a product turns up first, last and between. */
    private static boolean itemsChangePlaces(List<List<String>> lists) {
        Map<String, Set<Boolean>> leads = new HashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (List<String> items : lists) {
            for (int place = 0; place < items.size(); place++) {
                String product = CountedItem.of(items.get(place)).product();
                leads.computeIfAbsent(product, first -> new HashSet<>()).add(place == 0);
                uses.merge(product, 1, Integer::sum);
            }
        }
        long leaders = Lists.count(
                leads.entrySet(),
                product -> product.getValue().contains(true) && uses.getOrDefault(product.getKey(), 0) > 1);
        long moving = Lists.count(leads.values(), places -> places.size() > 1);
        return moving > 0 && moving >= 0.4 * (double) leaders;
    }

    /** Changes the layout so that its product column is read as a list of products, and returns how that list is written. */
    public static BasketRow splitProducts(TableLayout layout, String separator, Cells cells, LayoutOptions options) {
        int field = Layout.fieldsOf(layout, Column.PRODUCT_ID)[0];
        BasketRow row = row(List.of(field), separator, cells.filled(field), options);
        RowForm.set(layout, row);
        return row;
    }

    /** With no field, the list is the whole line. */
    static BasketRow row(List<Integer> field, String separator, List<String> cells, LayoutOptions options) {
        BasketRow row = RowForm.LIST.in(field);
        row.setListSeparator(separator);
        row.setHasCounts(
                options.allows(Rule.ITEM_COUNTS) && CountedItem.areLikely(CellLists.splitAll(cells, separator)));
        return row;
    }

    public static String reason(String place, BasketRow row) {
        return place + " lists a basket's products, separated by "
                + Excerpt.of(row.getListSeparator().replace("\n", "\\n").replace("\t", "\\t"))
                + (row.getHasCounts() ? ", with their quantities" : "");
    }
}
