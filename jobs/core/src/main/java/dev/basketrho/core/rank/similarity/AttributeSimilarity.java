package dev.basketrho.core.rank.similarity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares products by the catalog's further columns, such as brand or flavour, and by the model numbers in their names. */
final class AttributeSimilarity {
    /** A number that fewer products share is a product's own code. One that more share says what the product fits. */
    private static final int MIN_PRODUCTS_OF_MODEL = 4;

    /** For each column, the probability that two products which have a value in it have the same one. */
    private final Map<String, Double> agreementByChance = new HashMap<>();

    private final Set<String> models;

    AttributeSimilarity(List<ProductTraits> products) {
        Map<String, Map<String, Long>> counts = products.stream()
                .flatMap(product -> product.attributes().entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.groupingBy(Map.Entry::getValue, Collectors.counting())));
        counts.forEach((column, values) -> {
            double all =
                    (double) values.values().stream().mapToLong(count -> count).sum();
            double equal = (double) values.values().stream()
                    .mapToLong(count -> count * (count - 1))
                    .sum();
            agreementByChance.put(column, equal / Math.max(1, all * (all - 1)));
        });
        models = products.stream()
                .flatMap(product -> product.numbers().codes().stream())
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(code -> code.getValue() >= MIN_PRODUCTS_OF_MODEL)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Returns by how much two products agree more than chance explains, from -1 to 1, on average over the columns that both have. */
    double agreement(ProductTraits one, ProductTraits other) {
        double sum = 0;
        int compared = 0;
        for (Map.Entry<String, String> own : one.attributes().entrySet()) {
            String value = other.attributes().get(own.getKey());
            if (value != null) {
                sum += (value.equals(own.getValue()) ? 1 : 0) - agreementByChance.getOrDefault(own.getKey(), 0.0);
                compared++;
            }
        }
        return sum / Math.max(1, compared);
    }

    /** Whether each name has a model number that the other lacks, as DDR3 and DDR4 memory, or cases for two phones, have. */
    boolean differInModel(ProductTraits one, ProductTraits other) {
        return hasOwnModel(one, other) && hasOwnModel(other, one);
    }

    private boolean hasOwnModel(ProductTraits one, ProductTraits other) {
        for (String code : one.numbers().codes()) {
            if (models.contains(code) && !other.numbers().codes().contains(code)) {
                return true;
            }
        }
        return false;
    }
}
