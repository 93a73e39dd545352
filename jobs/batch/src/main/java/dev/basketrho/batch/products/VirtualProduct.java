package dev.basketrho.batch.products;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Units;
import dev.basketrho.result.ProductSearch;
import dev.basketrho.result.ResultProduct;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Several products treated as one. Its counts are the sums of theirs, and they leave the matrix. */
@Internal
public record VirtualProduct(String id, List<ProductFacts> members) implements Serializable {
    /** Reads NAME=A+B, where a member is an eligible product's id or name. */
    static VirtualProduct parse(String text, List<ProductFacts> eligible) {
        int equals = text.indexOf('=');
        String name = equals < 0 ? "" : text.substring(0, equals).strip();
        if (name.isEmpty()) {
            throw error(text, "the virtual product has no name. Write it as NAME=A+B.");
        }
        Function<String, List<ProductFacts>> matches = searchAmong(eligible);
        List<ProductFacts> members = new ArrayList<>();
        List<String> parts = List.of(text.substring(equals + 1).split("\\+", -1));
        for (int from = 0; from < parts.size(); ) {
            // An id may itself hold a plus, so the longest run of parts that names a product wins.
            int to = parts.size();
            while (to > from + 1
                    && matches.apply(String.join("+", parts.subList(from, to))).isEmpty()) {
                to--;
            }
            String member = String.join("+", parts.subList(from, to));
            members.add(onlyMatch(text, member, matches.apply(member)));
            from = to;
        }
        if (members.size() < 2) {
            throw error(text, "a virtual product needs two products or more. Write it as NAME=A+B.");
        }
        return new VirtualProduct(name, List.copyOf(members));
    }

    /** Returns a search that gives the product with an id, or else those whose whole name it is. */
    private static Function<String, List<ProductFacts>> searchAmong(List<ProductFacts> eligible) {
        Map<String, ProductFacts> byId =
                eligible.stream().collect(Collectors.toMap(ProductFacts::id, product -> product));
        ProductSearch search = new ProductSearch(eligible.stream()
                .map(product -> ResultProduct.described(product.id(), product.description()))
                .toList());
        return member -> byId.containsKey(member.strip())
                ? List.of(requireNonNull(byId.get(member.strip())))
                : search.find(member)
                        .filter(match -> match.fit() == ProductSearch.Fit.WHOLE)
                        .map(match -> requireNonNull(byId.get(match.product().id())))
                        .toList();
    }

    private static ProductFacts onlyMatch(String text, String member, List<ProductFacts> found) {
        if (found.size() != 1) {
            throw error(
                    text,
                    found.isEmpty()
                            ? "'" + member
                                    + "' is not an eligible product: it is unknown, or was sold in too few baskets. Check the id, or lower --min-baskets."
                            : "'" + member + "' is the name of " + found.size()
                                    + " products. Give the product's id instead.");
        }
        return found.get(0);
    }

    static BadInputException error(String text, String fault) {
        return new BadInputException("--virtual " + text + ": " + fault);
    }

    /** It takes its categories from its first member. */
    public ProductFacts facts() {
        return new ProductFacts(
                id,
                members.stream().map(ProductFacts::title).collect(Collectors.joining(" + ")),
                members.get(0).category(),
                members.get(0).subcategory(),
                members.stream().mapToLong(ProductFacts::baskets).sum(),
                members.stream()
                        .mapToLong(ProductFacts::unitsMicros)
                        .reduce(0, (sum, more) -> Units.add(() -> id, sum, more)),
                members.stream().mapToLong(ProductFacts::company).sum());
    }
}
