package dev.basketrho.present.report;

import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The products that the page can find and has a card for. Its data refers to each by a number, which counts from the best-seller. */
final class ProductNumbers {
    /** A catalog can be far larger than the range that is on sale. */
    private static final int MOST_UNSOLD = 20_000;

    /**
     * The products as columns, which are quick to parse. Each label has a category, a subcategory and its shelf's number.
     *
     * @param formerIds by a product's number, the ids that it has replaced
     */
    private record Index(
            List<String> ids,
            List<String> names,
            List<Long> baskets,
            List<Integer> labelOf,
            List<List<Object>> labels,
            Map<Integer, List<String>> formerIds) {}

    private final Result result;
    private final List<ResultProduct> products = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    ProductNumbers(Result result) {
        this.result = result;
        int unsold = 0;
        for (ResultProduct product : result.bestSellers()) {
            if (product.baskets() > 0 || unsold++ < MOST_UNSOLD) {
                of(product.id());
            }
        }
    }

    /** Returns a product's number. One that has none yet gets the next, so every product that the data names has a card. */
    int of(String id) {
        return numbers.computeIfAbsent(id, first -> {
            products.add(result.product(id));
            return products.size() - 1;
        });
    }

    int size() {
        return products.size();
    }

    ResultProduct product(int number) {
        return products.get(number);
    }

    /** Returns the data of all the products that have a number by now. */
    Object index(Map<ShelfName, Integer> shelves) {
        Map<List<Object>, Integer> labels = new LinkedHashMap<>();
        List<Integer> labelOf = new ArrayList<>();
        for (ResultProduct product : products) {
            int shelf = shelves.getOrDefault(ShelfName.of(product.description()), -1);
            List<Object> label = List.of(product.category(), product.subcategory(), shelf);
            labelOf.add(labels.computeIfAbsent(label, first -> labels.size()));
        }
        return new Index(
                products.stream().map(ResultProduct::id).toList(),
                products.stream().map(ResultProduct::name).toList(),
                products.stream().map(ResultProduct::baskets).toList(),
                labelOf,
                List.copyOf(labels.keySet()),
                result.ids().stream()
                        .filter(id ->
                                result.availabilityOf(id).isReplaced() && numbers.containsKey(result.currentId(id)))
                        .collect(Collectors.groupingBy(
                                id -> of(result.currentId(id)), TreeMap::new, Collectors.toList())));
    }
}
