package dev.basketrho.batch.demand;

import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.demand.GroupSales;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Which regression group each product is a candidate for. Who takes part depends on the days that it sold on. */
final class GroupPlan implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, ProductFacts> candidates;
    private final String restName;
    private final int restLimit;

    /** Products without a category form one group, of at most {@code restLimit}. */
    GroupPlan(List<ProductFacts> products, int restLimit) {
        this.restLimit = restLimit;
        candidates = products.stream().collect(Collectors.toMap(ProductFacts::id, product -> product));
        restName = products.stream().allMatch(product -> product.category().isEmpty()) ? "all" : "(no category)";
    }

    Set<String> groups() {
        return candidates.values().stream().map(this::groupOf).collect(Collectors.toSet());
    }

    Optional<String> groupFor(String product, int sellingDays) {
        return Optional.ofNullable(candidates.get(product))
                .filter(found -> sellingDays >= GroupSales.LEAST_DAYS)
                .map(this::groupOf);
    }

    private String groupOf(ProductFacts product) {
        return product.category().isEmpty() ? restName : product.category();
    }

    /** Those in the most baskets, if the group has a limit. */
    Set<String> members(String group, Set<String> withEnoughDays) {
        return withEnoughDays.stream()
                .map(id -> requireNonNull(candidates.get(id)))
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .limit(group.equals(restName) ? restLimit : Long.MAX_VALUE)
                .map(ProductFacts::id)
                .collect(Collectors.toSet());
    }
}
