package dev.basketrho.cli.command;

import dev.basketrho.core.BadInputException;
import dev.basketrho.result.Lazy;
import dev.basketrho.result.ProductSearch;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the one product that a user means by an id, a name or some words of a name. */
final class ProductChoice {
    private static final int MOST_EXAMPLES = 8;

    private final Result result;
    private final Object source;
    private final Lazy<ProductSearch> search;

    /** The messages name the result by its {@code source}. */
    ProductChoice(Result result, Object source) {
        this.result = result;
        this.source = source;
        search = new Lazy<>(() -> searchAmong(result.products().values()));
    }

    /** An id needs no search. Words are looked for among the products with the preferred ids first. */
    ResultProduct find(String query, Set<String> preferred) {
        if (result.knows(query)) {
            return result.product(query);
        }
        List<ProductSearch.Match> all =
                matches(search.get(), query, source, "Check the spelling, or give fewer words.");
        List<ProductSearch.Match> first = all.stream()
                .filter(match -> preferred.contains(match.product().id()))
                .toList();
        return best(first.isEmpty() ? all : first, query);
    }

    /** Returns the products that fit, the best fit first, and refuses a query that none fits. */
    static List<ProductSearch.Match> matches(
            Collection<ResultProduct> products, String query, Object source, String remedy) {
        return matches(searchAmong(products), query, source, remedy);
    }

    private static ProductSearch searchAmong(Collection<ResultProduct> products) {
        return new ProductSearch(
                products.stream().sorted(ResultProduct.BEST_SELLERS_FIRST).toList());
    }

    private static List<ProductSearch.Match> matches(ProductSearch search, String query, Object source, String remedy) {
        List<ProductSearch.Match> all = search.find(query).toList();
        if (all.isEmpty()) {
            throw new BadInputException(
                    source + ": no product has '" + query + "' as its id or in its name. " + remedy);
        }
        return all;
    }

    /** Among equal fits, a product with a rho is preferred to a rare one, and that to a replaced one, whose status is unknown. */
    static ResultProduct best(List<ProductSearch.Match> matches, String query) {
        Comparator<ProductSearch.Match> order = Comparator.comparing(ProductSearch.Match::fit)
                .thenComparing(match -> match.product().status());
        ProductSearch.Match first = Collections.min(matches, order);
        List<ProductSearch.Match> best = matches.stream()
                .filter(match -> order.compare(match, first) == 0)
                .toList();
        if (best.size() > 1) {
            throw new BadInputException(
                    "'" + query + "' fits " + best.size() + " products. Give an id, or more of the name: "
                            + best.stream()
                                    .limit(MOST_EXAMPLES)
                                    .map(match -> match.product().titleWithId())
                                    .collect(Collectors.joining("; "))
                            + (best.size() > MOST_EXAMPLES ? "; ..." : ""));
        }
        return first.product();
    }
}
