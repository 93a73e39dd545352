package dev.basketrho.input.layout;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Which fields of one candidate header make up each column. */
final class ColumnMatch {
    final List<String> header;
    final Map<Column, List<Integer>> fields = new EnumMap<>(Column.class);

    /** The columns that an option names, and the names that this header lacks. */
    final Map<Column, String> notFound = new EnumMap<>(Column.class);

    final Set<Integer> vacant;

    private final List<String> plain;
    private final Set<Integer> taken = new HashSet<>();
    private final Map<Column, List<String>> named;

    /** The {@code vacant} fields are never recognised, though an option may name them. */
    ColumnMatch(List<String> header, Map<Column, List<String>> named, boolean catalog, Set<Integer> vacant) {
        this.vacant = Set.copyOf(vacant);
        taken.addAll(vacant);
        this.header = header;
        this.named = named;
        plain = header.stream().map(ColumnNames::plain).toList();
        named.forEach(this::takeNamed);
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
            fields.put(Column.PRODUCT_ID, requireNonNull(fields.get(Column.NAME)));
        }
    }

    private void recogniseSale() {
        recognise(Column.BASKET_ID, isShopify() ? "shopify-basket" : "basket");
        recognise(Column.BASKET_ID, "basket");
        if (!named.containsKey(Column.TIMESTAMP)) {
            recognise(Column.TIMESTAMP, "timestamp");
            if (!has(Column.TIMESTAMP)) {
                // The date may be part of the basket id as well.
                List<Integer> parts = Stream.of("date", "time")
                        .flatMap(kind ->
                                ColumnNames.find(kind, plain, Set.of()).stream().boxed())
                        .toList();
                take(Column.TIMESTAMP, parts);
            }
        }
        recognise(Column.QUANTITY, "quantity");
        if (!has(Column.LINE_TOTAL)) {
            recognise(Column.PRICE, "price");
        }
        if (!has(Column.PRICE)) {
            recognise(Column.LINE_TOTAL, "total");
        }
    }

    private void recogniseName() {
        recognise(Column.NAME, "name");
        recognise(Column.NAME, "product-or-name");
        OptionalInt variation = ColumnNames.find("variation", plain, taken);
        List<Integer> name = fields.get(Column.NAME);
        if (name != null && variation.isPresent() && !named.containsKey(Column.NAME)) {
            take(Column.NAME, List.of(name.get(0), variation.getAsInt()));
        }
    }

    /** Shopify calls the order "Name", and gives its other fields only on its first line. */
    boolean isShopify() {
        return plain.stream().anyMatch(name -> name.startsWith("lineitem")) && plain.contains("name");
    }

    /** Whether the product column is a SKU, which shops often leave empty, and there is a name to use instead. */
    boolean hasOptionalSku() {
        List<Integer> product = fields.get(Column.PRODUCT_ID);
        return product != null
                && has(Column.NAME)
                && !named.containsKey(Column.PRODUCT_ID)
                && plain.get(product.get(0)).endsWith("sku");
    }

    boolean has(Column column) {
        return fields.containsKey(column);
    }

    /** A name that two fields share, if a column uses one of them. */
    Optional<String> duplicate() {
        return fields.values().stream()
                .flatMap(List::stream)
                .filter(field -> Collections.frequency(plain, plain.get(field)) > 1 && !isNamedByOption(field))
                .map(header::get)
                .findFirst();
    }

    private boolean isNamedByOption(int field) {
        return named.keySet().stream()
                .anyMatch(column -> fields.getOrDefault(column, List.of()).contains(field));
    }

    private void recognise(Column column, String kind) {
        if (!has(column) && !named.containsKey(column)) {
            take(column, ColumnNames.find(kind, plain, taken).stream().boxed().toList());
        }
    }

    private void takeNamed(Column column, List<String> names) {
        if (names.equals(List.of("none")) && !header.contains("none")) {
            return;
        }
        List<String> parts = fieldNamed(String.join(",", names)) >= 0 ? List.of(String.join(",", names)) : names;
        parts.stream()
                .filter(name -> fieldNamed(name) < 0)
                .findFirst()
                .ifPresentOrElse(
                        name -> notFound.put(column, name),
                        () -> take(column, parts.stream().map(this::fieldNamed).toList()));
    }

    /** By its exact name, by its name in any spelling, by its path in an envelope, or by its number from 1. */
    private int fieldNamed(String name) {
        String wanted = ColumnNames.plain(name);
        int field = header.contains(name) ? header.indexOf(name) : wanted.isEmpty() ? -1 : plain.indexOf(wanted);
        String unwrapped = name.replaceFirst("^(payload|after)\\.", "");
        if (field < 0 && !unwrapped.equals(name)) {
            return fieldNamed(unwrapped);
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
}
