package dev.basketrho.input.file;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the list of items in a record that is a whole basket, and the list of records in an API's answer. */
final class NestedItems {
    private static final Pattern ITEMS =
            Pattern.compile("(?i)((order|line|basket|receipt)[ _-]?)?(items|lines)|products|product[ _-]?ids|skus");

    /** A line of its own may have such a list too, so they count only where the record names no product. */
    private static final Pattern OTHER_ITEMS = Pattern.compile(
            "(?i)(cart|sale|invoice|transaction)[ _-]?(items|lines)|(order[ _-]?)?details|(item|product)[ _-]?list|positions|entries|cart|basket"
                    + "|articles|itens|productos|produtos|produits|prodotti|lignes|lineas|positionen");

    private static final Pattern PRODUCT = Pattern.compile("(?i)(product|item|article|stock)[ _-]?(id|code|name)?|sku");
    private static final Pattern RECORDS =
            Pattern.compile("(?i)orders|receipts|transactions|sales|baskets|invoices|data|results|records|rows|value");

    private NestedItems() {}

    /** Empty if the record is one line. */
    static List<?> itemsOf(Map<?, ?> record) {
        return listNamed(ITEMS, record)
                .or(() -> namesProduct(record) ? Optional.empty() : deeper(record))
                .orElse(List.of());
    }

    /** Whether a list under this name holds records. */
    static boolean namesRecords(String name) {
        return RECORDS.matcher(name).matches();
    }

    /** The record itself, unless it only wraps others. */
    static List<Map<?, ?>> recordsIn(Map<?, ?> record) {
        List<?> wrapped = listNamed(RECORDS, record).orElse(List.of());
        boolean onlyWraps = !wrapped.isEmpty()
                && wrapped.stream().allMatch(Map.class::isInstance)
                && !namesProduct(record)
                && itemsOf(record).isEmpty();
        return onlyWraps
                ? wrapped.stream().<Map<?, ?>>map(each -> (Map<?, ?>) each).toList()
                : List.of(record);
    }

    private static Optional<List<?>> deeper(Map<?, ?> record) {
        return listNamed(OTHER_ITEMS, record)
                .or(() -> record.values().stream()
                        .flatMap(value -> value instanceof Map<?, ?> nested
                                ? Stream.<List<?>>of(itemsOf(nested))
                                : Stream.empty())
                        .filter(items -> !items.isEmpty())
                        .findFirst());
    }

    private static boolean namesProduct(Map<?, ?> record) {
        return record.keySet().stream()
                .anyMatch(key -> PRODUCT.matcher(String.valueOf(key)).matches());
    }

    private static Optional<List<?>> listNamed(Pattern name, Map<?, ?> record) {
        for (Map.Entry<?, ?> field : record.entrySet()) {
            // GraphQL and Stripe put a list into an object of its own.
            Object value = field.getValue() instanceof Map<?, ?> holder
                    ? Stream.of("edges", "nodes", "data", "elements")
                            .<Object>map(holder::get)
                            .filter(List.class::isInstance)
                            .findFirst()
                            .orElse(holder)
                    : field.getValue();
            if (value instanceof List<?> list
                    && name.matcher(String.valueOf(field.getKey())).matches()) {
                return Optional.of(list);
            }
        }
        return Optional.empty();
    }
}
