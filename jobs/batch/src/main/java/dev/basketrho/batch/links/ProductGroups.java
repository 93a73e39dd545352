package dev.basketrho.batch.links;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.link.GroupCounts;
import dev.basketrho.core.link.GroupRelations;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfLink.Level;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The categories, the shelves or the brands that get links, numbered in the order of their names. */
final class ProductGroups {
    /** Each pair of groups is a row of the table, so these limits allow about 500,000 and 125,000 rows. */
    static final int MOST_SHELVES = 1000;

    static final int MOST_BRANDS = 500;

    private record Group(ShelfName name, long purchases, boolean isInScope, List<String> products) {
        static final Comparator<Group> KEPT_FIRST = Comparator.comparing(Group::isInScope)
                .thenComparingLong(Group::purchases)
                .reversed()
                .thenComparing(Group::name);
    }

    private final Level level;
    private final int found;
    private final List<Group> kept;
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Past the limit it keeps the groups with a product in scope, and then those that sell best. */
    ProductGroups(Level level, List<ProductFacts> sold, Predicate<ProductFacts> isInScope) {
        this.level = level;
        // Products share few labels, so each label is examined only once.
        Map<ShelfName, ShelfName> names = new HashMap<>();
        Map<ShelfName, List<ProductFacts>> members = new HashMap<>();
        for (ProductFacts product : sold) {
            ShelfName name = names.computeIfAbsent(labelsOf(product), ShelfName::withoutPlaceholders);
            if (!name.equals(ShelfName.NONE)) {
                members.computeIfAbsent(name, first -> new ArrayList<>()).add(product);
            }
        }
        if (level == Level.SUBCATEGORY
                && members.keySet().stream().allMatch(name -> name.subcategory().isEmpty())) {
            // These shelves are the categories, which have their own level.
            members.clear();
        }
        found = members.size();
        kept = members.entrySet().stream()
                .map(group -> new Group(
                        group.getKey(),
                        group.getValue().stream()
                                .mapToLong(ProductFacts::baskets)
                                .sum(),
                        group.getValue().stream().anyMatch(isInScope),
                        group.getValue().stream().map(ProductFacts::id).toList()))
                .sorted(Group.KEPT_FIRST)
                .limit(level == Level.BRAND ? MOST_BRANDS : MOST_SHELVES)
                .sorted(Comparator.comparing(Group::name))
                .toList();
        for (int number = 0; number < kept.size(); number++) {
            for (String id : kept.get(number).products) {
                numbers.put(id, number);
            }
        }
    }

    private ShelfName labelsOf(ProductFacts product) {
        return switch (level) {
            case CATEGORY -> new ShelfName(product.category(), "");
            case SUBCATEGORY -> new ShelfName(product.category(), product.subcategory());
            case BRAND -> new ShelfName(product.attributes().getOrDefault(ProductDescription.BRAND, ""), "");
        };
    }

    Level level() {
        return level;
    }

    int size() {
        return kept.size();
    }

    int leftOut() {
        return found - kept.size();
    }

    int numberOf(String currentId) {
        return numbers.getOrDefault(currentId, GroupCounts.NO_GROUP);
    }

    /** Returns a link for each pair of groups of which one is in scope. There are none if no basket holds two groups. */
    List<ShelfLink> links(GroupCounts counts) {
        List<ShelfLink> links = new ArrayList<>();
        if (counts.total() == 0) {
            return links;
        }
        GroupRelations relations = new GroupRelations(
                counts, kept.stream().mapToLong(Group::purchases).toArray());
        for (int a = 0; a < kept.size(); a++) {
            for (int b = a + 1; b < kept.size(); b++) {
                if (kept.get(a).isInScope || kept.get(b).isInScope) {
                    long both = counts.between(a, b);
                    double expected = relations.expected(a, b);
                    links.add(new ShelfLink(
                            level,
                            kept.get(a).name,
                            kept.get(b).name,
                            relations.rho(a, b),
                            both,
                            (double) both / expected,
                            expected));
                }
            }
        }
        return links;
    }
}
