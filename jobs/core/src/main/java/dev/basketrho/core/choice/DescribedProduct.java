package dev.basketrho.core.choice;

import dev.basketrho.core.catalog.ColumnValues;
import dev.basketrho.core.catalog.DescriptiveColumns;
import dev.basketrho.core.catalog.NameNumbers;
import dev.basketrho.core.catalog.NameTokenizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A product with everything by which a shopper could choose it.
 *
 * @param values its values in the catalog's descriptive columns. The shelf's products spell equal values alike
 * @param size the size in its name, or an empty text
 * @param priceTier one of the {@link #TIERS}, or an empty text if the catalog has its own tiers or the prices give none
 * @param words the words of its name, in order
 * @param stems the stems of those words that say more than its values and its shelf do
 */
record DescribedProduct(
        String id,
        String name,
        double units,
        Map<String, String> values,
        String size,
        String priceTier,
        List<String> words,
        Set<String> stems) {

    static final List<String> TIERS = List.of("low price", "medium price", "high price");
    private static final Pattern PRICE_TIER_COLUMN =
            Pattern.compile("(?i)price.?(tier|band|segment|level|range|class)");

    /** Prices have tiers only if the median of the dearest third is at least this many times that of the cheapest. */
    private static final double LEAST_PRICE_SPREAD = 1.2;

    static List<DescribedProduct> all(List<ShelfProduct> shelf) {
        Set<String> tierColumns = shelf.stream()
                .flatMap(product -> product.description().attributes().keySet().stream())
                .distinct()
                .filter(PRICE_TIER_COLUMN.asMatchPredicate())
                .collect(Collectors.toSet());
        Set<String> columns = new HashSet<>(DescriptiveColumns.of(
                shelf.stream().map(ShelfProduct::description).toList()));
        columns.addAll(tierColumns);
        DoubleFunction<String> tiers = tierColumns.isEmpty() ? priceTiers(shelf) : price -> "";

        // The best-selling product with a value decides how it is spelt.
        Map<Object, String> spellings = new HashMap<>();
        Map<String, DescribedProduct> described = new HashMap<>();
        shelf.stream()
                .sorted(Comparator.comparingDouble(product -> -product.units()))
                .forEachOrdered(product -> described.put(
                        product.id(), describe(product, columns, tiers.apply(product.price()), spellings)));
        return shelf.stream().map(ShelfProduct::id).map(described::get).toList();
    }

    private static DescribedProduct describe(
            ShelfProduct product, Set<String> columns, String tier, Map<Object, String> spellings) {
        List<String> words = NameTokenizer.of(product.name());
        Set<String> stems = words.stream().map(NameTokenizer::stem).collect(Collectors.toSet());
        // On the shelf "Yoghurt", it is chance whether a name says "yoghurt".
        // On "Tea and coffee", each word is a kind of product.
        List<String> shelfWords = NameTokenizer.of(product.description().shelf());
        if (shelfWords.size() == 1) {
            stems.remove(NameTokenizer.stem(shelfWords.get(0)));
        }
        Map<String, String> values = new TreeMap<>();
        product.description()
                .attributes()
                .forEach((column, cell) -> ColumnValues.valueOf(cell)
                        .filter(value -> columns.contains(column))
                        .ifPresent(value -> {
                            values.put(
                                    column, spellings.computeIfAbsent(List.of(column, value), first -> cell.strip()));
                            NameTokenizer.of(value).forEach(word -> stems.remove(NameTokenizer.stem(word)));
                        }));

        String size = NameNumbers.firstSize(product.name())
                .map(found -> spellings.computeIfAbsent(
                        List.of(found.quantity(), Math.round(1000 * found.logarithm())), first -> found.text()))
                .orElse("");
        return new DescribedProduct(product.id(), product.name(), product.units(), values, size, tier, words, stems);
    }

    /** Divides the products into thirds by price. Equal prices stay in one tier, and the highest is never low, however many products have it. */
    private static DoubleFunction<String> priceTiers(List<ShelfProduct> shelf) {
        double[] prices = shelf.stream()
                .mapToDouble(ShelfProduct::price)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int last = prices.length - 1;
        if (prices.length == 0 || prices[last - last / 6] < LEAST_PRICE_SPREAD * prices[last / 6]) {
            return price -> "";
        }
        return price -> {
            if (Double.isNaN(price)) {
                return "";
            }
            boolean isLow = price <= prices[last / 3] && price < prices[last];
            return TIERS.get(isLow ? 0 : price < prices[last - last / 3] ? 1 : 2);
        };
    }

    String valueOf(String attribute) {
        return values.getOrDefault(attribute, "");
    }
}
