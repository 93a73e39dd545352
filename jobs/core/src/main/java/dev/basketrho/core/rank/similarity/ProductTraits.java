package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.catalog.NameNumbers;
import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the catalog says about a product, in the form in which products are compared.
 *
 * @param words the stems of its name's words, in order
 * @param numbers those of its name, and the sizes among its attributes
 */
record ProductTraits(
        List<String> words, Shelf shelf, NameNumbers numbers, Map<String, String> attributes, Accessories accessory) {
    static ProductTraits of(RankableProduct product) {
        String name = product.description().nameOr(product.id());
        // Sorted, so that sums over them have one order.
        Map<String, String> attributes = new TreeMap<>(product.description().attributes());
        List<String> words =
                NameTokenizer.of(name).stream().map(NameTokenizer::stem).toList();
        return new ProductTraits(
                words,
                Shelf.of(product.description()),
                NameNumbers.of(name, attributes.values()),
                attributes,
                new Accessories(words));
    }
}
