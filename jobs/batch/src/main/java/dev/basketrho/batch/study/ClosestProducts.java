package dev.basketrho.batch.study;

import dev.basketrho.batch.pairs.ExplainedList;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.Neighbour;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where each product's closest product is shelved.
 *
 * @param level {@code subcategory}, or {@code category} if there are no subcategories
 * @param links for the products that have such a label
 */
@Internal
public record ClosestProducts(String level, List<Link> links) {
    /** A product and its closest, with their labels. The closest's may be empty. */
    public record Link(String product, String closest, double rho, String from, String to) {}

    /** How many products of one label have their closest in another. */
    public record Flow(String from, String to, long products) {}

    public static Optional<ClosestProducts> of(Collection<ExplainedList> lists, Scope scope) {
        return Stream.of(
                        at("subcategory", ProductFacts::subcategory, lists, scope),
                        at("category", ProductFacts::category, lists, scope))
                .filter(closest -> !closest.links.isEmpty())
                .findFirst();
    }

    private static ClosestProducts at(
            String level, Function<ProductFacts, String> label, Collection<ExplainedList> lists, Scope scope) {
        List<Link> links = new ArrayList<>();
        for (ExplainedList list : lists) {
            Neighbour closest = list.entries().get(0).neighbour();
            String from = label.apply(scope.product(list.product()));
            if (!from.isEmpty()) {
                links.add(new Link(
                        list.product(), closest.id(), closest.rho(), from, label.apply(scope.product(closest.id()))));
            }
        }
        return new ClosestProducts(level, links);
    }

    public double shareWithin() {
        return (double) links.stream().filter(link -> link.from.equals(link.to)).count() / links.size();
    }

    public List<Flow> flows() {
        return links.stream()
                .collect(Collectors.groupingBy(link -> List.of(link.from, link.to), Collectors.counting()))
                .entrySet()
                .stream()
                .map(flow -> new Flow(flow.getKey().get(0), flow.getKey().get(1), flow.getValue()))
                .sorted(Comparator.comparing(Flow::from).thenComparing(Flow::to))
                .toList();
    }
}
