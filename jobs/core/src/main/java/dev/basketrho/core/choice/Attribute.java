package dev.basketrho.core.choice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One way to divide some products, such as by brand. The products without a value count as having one value of their own.
 *
 * @param values each product's value, or an empty text
 */
record Attribute(String name, List<String> values) {
    /** Returns a number for each product's value. The numbers are below the number of products. */
    int[] codes() {
        Map<String, Integer> codes = new HashMap<>();
        return values.stream()
                .mapToInt(value -> codes.computeIfAbsent(value, first -> codes.size()))
                .toArray();
    }

    /** Whether a shopper who changes product can keep the value, and can also change it. */
    boolean divides() {
        long distinct = values.stream().distinct().count();
        return distinct > 1 && distinct < values.size();
    }
}
