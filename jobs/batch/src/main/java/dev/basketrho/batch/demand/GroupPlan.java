package dev.basketrho.batch.demand;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.demand.GroupSales;
import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which regression group each product is a candidate for. Who takes part depends on the days that it sold on. */
final class GroupPlan implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each candidate's group, with the best-sellers first. */
    private final Map<String, String> groups = new LinkedHashMap<>();

    private final String restName;
    private final int restLimit;

    /**
     * Each category forms a group, and the products without one form a group of at most {@code restLimit}.
     *
     * @param onlyGroup names the one group that all the products form instead, when one category or subcategory is analysed
     */
    GroupPlan(List<ProductFacts> products, int restLimit, @Nullable String onlyGroup) {
        this.restLimit = restLimit;
        restName = products.stream().allMatch(product -> product.category().isEmpty()) ? "all" : "(no category)";
        for (ProductFacts product :
                products.stream().sorted(ProductFacts.BEST_SELLERS_FIRST).toList()) {
            String group = Objects.requireNonNullElse(onlyGroup, product.category());
            groups.put(product.id(), group.isEmpty() ? restName : group);
        }
    }

    Set<String> groups() {
        return new HashSet<>(groups.values());
    }

    Optional<String> groupFor(String product, int sellingDays) {
        return Optional.ofNullable(groups.get(product)).filter(group -> sellingDays >= GroupSales.LEAST_DAYS);
    }

    /** Returns the products that take part. Where the group has a limit, those are the ones in the most baskets. */
    Set<String> members(String group, Set<String> withEnoughDays) {
        return groups.keySet().stream()
                .filter(withEnoughDays::contains)
                .limit(group.equals(restName) ? restLimit : Long.MAX_VALUE)
                .collect(Collectors.toSet());
    }
}
