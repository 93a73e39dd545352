package dev.basketrho.api;

import dev.basketrho.core.Api;
import dev.basketrho.result.ResultProduct;
import java.util.Set;
import java.util.function.Predicate;

/** What an answer may offer. The limit applies last. */
@Api
public final class Filter {
    /** Ten of any product. */
    public static final Filter DEFAULT = new Filter(10, "", id -> false);

    final int limit;
    private final String category;
    private final Predicate<String> excluded;

    private Filter(int limit, String category, Predicate<String> excluded) {
        this.limit = limit;
        this.category = category;
        this.excluded = excluded;
    }

    public Filter limit(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("The limit is " + most + ". Give at least 1.");
        }
        return new Filter(most, category, excluded);
    }

    /** Only this category or subcategory, in any case. */
    public Filter category(String name) {
        return new Filter(limit, name, excluded);
    }

    /** None of these, besides those excluded before. The set is not copied. */
    public Filter excluding(Set<String> ids) {
        return new Filter(limit, category, excluded.or(ids::contains));
    }

    boolean admits(ResultProduct product) {
        return !excluded.test(product.id())
                && (category.isEmpty()
                        || category.equalsIgnoreCase(product.category())
                        || category.equalsIgnoreCase(product.subcategory()));
    }
}
