package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which fields of one candidate header make up each column. */
final class ColumnMatch {
    private static final Pattern NET = Pattern.compile("(?i)[(\\[]\\s*(net|netto|neto|ht|ex|excl)\\b");

    final List<String> header;
    final Map<Column, List<Integer>> fields = new EnumMap<>(Column.class);

    /** The columns that an option names, and the names that this header lacks. */
    final Map<Column, String> notFound = new EnumMap<>(Column.class);

    final Set<Integer> vacant;

    /** Whether the product column is a SKU, which shops often leave empty, and there is a name to use instead. */
    final boolean hasOptionalSku;

    private final List<String> plain;
    private final Set<Integer> taken = new HashSet<>();
    private final Map<Column, List<String>> named;
    private final List<String> unwrapped;
    private final boolean catalog;
    private ColumnNames names = ColumnNames.USUAL;

    /** The {@code vacant} fields are never recognised, though an option may name them. */
    ColumnMatch(List<String> header, Map<Column, List<String>> named, boolean catalog, Set<Integer> vacant) {
        this.vacant = Set.copyOf(vacant);
        taken.addAll(vacant);
        this.header = header;
        this.named = named;
        plain = header.stream().map(ColumnNames::plain).toList();
        unwrapped = header.stream().map(ColumnNames::unwrapped).toList();
        this.catalog = catalog;
        named.forEach(this::takeNamed);
        recogniseAll();
        boolean isUsual = has(Column.PRODUCT_ID) && (catalog || has(Column.BASKET_ID));
        boolean usualSkuIsOptional = isSkuBesideName();
        if (!isUsual) {
            fields.clear();
            taken.clear();
            taken.addAll(vacant);
            named.forEach(this::takeNamed);
        }
        names = ColumnNames.ALL;
        recogniseAll();
        hasOptionalSku = isUsual ? usualSkuIsOptional : isSkuBesideName();
    }

    private void recogniseAll() {
        if (!catalog) {
            recogniseSale();
        }
        recognise(Column.PRODUCT_ID, "product");
        if (catalog) {
            recognise(Column.PRODUCT_ID, "catalog-product");
        }
        recognise(Column.PRODUCT_ID, "product-or-name");
        recogniseName();
        Stream.of(Column.CATEGORY, Column.SUBCATEGORY, Column.BRAND)
                .forEach(column -> recognise(column, column.title()));
        if (!has(Column.PRODUCT_ID) && has(Column.NAME) && !named.containsKey(Column.PRODUCT_ID)) {
            fields.put(Column.PRODUCT_ID, fieldsOf(Column.NAME));
        }
    }

    private void recogniseSale() {
        recognise(Column.BASKET_ID, isShopify() ? "shopify-basket" : "basket");
        recognise(Column.BASKET_ID, "basket");
        if (find("event", Set.of()).isPresent()) {
            recognise(Column.BASKET_ID, "session");
        }
        recogniseTime();
        recognise(Column.QUANTITY, "quantity");
        if (!named.containsKey(Column.PRICE)) {
            recogniseKnownTotal();
        }
        if (!has(Column.LINE_TOTAL)) {
            recognise(Column.PRICE, "price");
        }
        if (!has(Column.PRICE)) {
            recognise(Column.LINE_TOTAL, "total");
        }
    }

    /** A date or a time of day that stands alone may find its other half among the further names. */
    private void recogniseTime() {
        if (named.containsKey(Column.TIMESTAMP)) {
            return;
        }
        // The date may be part of the basket id as well.
        List<Integer> parts = Stream.of("date", "time")
                .flatMap(kind -> find(kind, Set.of()).stream().boxed())
                .toList();
        recognise(Column.TIMESTAMP, "timestamp");
        if (parts.containsAll(fieldsOf(Column.TIMESTAMP))) {
            take(Column.TIMESTAMP, parts);
        }
    }

    /** Some systems call a line's total its price. */
    private void recogniseKnownTotal() {
        for (String mark : plain) {
            OptionalInt total = names.find("total-beside-" + mark, plain, Set.of());
            if (total.isPresent() && !named.containsKey(Column.LINE_TOTAL)) {
                fields.remove(Column.PRICE);
                take(Column.LINE_TOTAL, List.of(netAmong(total.getAsInt())));
            }
        }
    }

    private void recogniseName() {
        recognise(Column.NAME, "name");
        recognise(Column.NAME, "product-or-name");
        OptionalInt variation = find("variation", taken);
        if (has(Column.NAME) && variation.isPresent() && !named.containsKey(Column.NAME)) {
            take(Column.NAME, List.of(fieldsOf(Column.NAME).get(0), variation.getAsInt()));
        }
    }

    /** Shopify calls the order "Name", and gives its other fields only on its first line. */
    boolean isShopify() {
        return plain.stream().anyMatch(name -> name.startsWith("lineitem")) && plain.contains("name");
    }

    private boolean isSkuBesideName() {
        return has(Column.PRODUCT_ID)
                && has(Column.NAME)
                && !named.containsKey(Column.PRODUCT_ID)
                && plain.get(fieldsOf(Column.PRODUCT_ID).get(0)).endsWith("sku");
    }

    /** Returns no fields if the header lacks the column. */
    List<Integer> fieldsOf(Column column) {
        return fields.getOrDefault(column, List.of());
    }

    boolean has(Column column) {
        return fields.containsKey(column);
    }

    /** The fields that share their name with one that a column uses; empty if there are none. */
    List<Integer> duplicates() {
        return fields.values().stream()
                .flatMap(List::stream)
                .filter(field -> !isNamedByOption(field) && !isNetBesideGross(field))
                .map(this::namesakes)
                .filter(same -> same.size() > 1)
                .findFirst()
                .orElse(List.of());
    }

    private List<Integer> namesakes(int field) {
        return Lists.positions(plain, other -> plain.get(other).equals(plain.get(field)));
    }

    /** Of "Price (Gross)" and "Price (Net)", the net one. */
    private int netAmong(int field) {
        return namesakes(field).stream()
                .filter(this::isNetBesideGross)
                .findFirst()
                .orElse(field);
    }

    private boolean isNetBesideGross(int field) {
        return NET.matcher(header.get(field)).find()
                && Lists.count(
                                namesakes(field),
                                other -> NET.matcher(header.get(other)).find())
                        == 1;
    }

    private boolean isNamedByOption(int field) {
        return named.keySet().stream().anyMatch(column -> fieldsOf(column).contains(field));
    }

    private void recognise(Column column, String kind) {
        if (!has(column) && !named.containsKey(column)) {
            take(column, find(kind, taken).stream().map(this::netAmong).boxed().toList());
        }
    }

    private OptionalInt find(String kind, Set<Integer> notThese) {
        OptionalInt field = names.find(kind, plain, notThese);
        return field.isPresent() || names == ColumnNames.USUAL ? field : names.find(kind, unwrapped, notThese);
    }

    private void takeNamed(Column column, List<String> given) {
        if (given.equals(List.of("none")) && !header.contains("none")) {
            return;
        }
        String whole = String.join(",", given);
        List<String> parts = fieldNamed(whole, header) >= 0 ? List.of(whole) : given;
        List<Integer> found =
                parts.stream().map(name -> fieldNamed(name, header)).toList();
        if (found.contains(-1)) {
            notFound.put(column, parts.get(found.indexOf(-1)));
        } else {
            take(column, found);
        }
    }

    /** By its exact name, by its name in any spelling, by its path in an envelope, or by its number from 1. */
    static int fieldNamed(String name, List<String> header) {
        String wanted = ColumnNames.plain(name);
        int field = header.contains(name)
                ? header.indexOf(name)
                : wanted.isEmpty()
                        ? -1
                        : header.stream().map(ColumnNames::plain).toList().indexOf(wanted);
        String inner = name.replaceFirst("^(payload|after)\\.", "");
        if (field < 0 && !inner.equals(name)) {
            return fieldNamed(inner, header);
        }
        return field < 0 && name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= header.size()
                ? Integer.parseInt(name) - 1
                : field;
    }

    private void take(Column column, List<Integer> found) {
        if (!found.isEmpty()) {
            fields.put(column, found);
            taken.addAll(found);
        }
    }

    TableLayout toLayout(char separator, boolean numbered, boolean fillDown) {
        Map<String, List<Integer>> columns = new TreeMap<>();
        fields.forEach((column, found) -> columns.put(column.title(), found));
        // These are recognised last, so that they have no say in which row is the header.
        Map.of(Column.STORE_ID, "store", Column.CUSTOMER_ID, "customer").forEach((column, kind) -> {
            if (!catalog && !named.containsKey(column)) {
                find(kind, vacant).ifPresent(field -> columns.put(column.title(), List.of(field)));
            }
        });
        if (!catalog && !named.containsKey(Column.PROMOTION)) {
            find("promotion", taken).ifPresent(field -> columns.put(Column.PROMOTION.title(), List.of(field)));
        }
        TableLayout layout = Layout.plain(separator, numbered, List.copyOf(header), columns);
        layout.setNameForMissingId(hasOptionalSku);
        layout.setFillDown(fillDown);
        return layout;
    }
}
