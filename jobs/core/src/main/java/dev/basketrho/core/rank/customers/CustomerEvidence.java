package dev.basketrho.core.rank.customers;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.NormalizedGraph;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the customers' histories say about the products of one assortment, in a few kilobytes for each product.
 *
 * @param edges those of each eligible product in the {@link CustomerGraph}. It is empty if no customer is known
 * @param weights for each eligible product, the part of its behaviour that comes from that graph, from 0 to 1
 * @param switches by product id, for rare products too
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Evidence is never compared.
public record CustomerEvidence(List<NormalizedGraph.Edges> edges, double[] weights, Map<String, Switches> switches)
        implements Serializable {
    public static final CustomerEvidence NONE = new CustomerEvidence(List.of(), new double[0], Map.of());

    /** A basket whose customer is known says about as much about a product as this many baskets alone. */
    private static final double KNOWN_BASKET_WEIGHT = 5;

    public static CustomerEvidence of(CustomerHistories histories, Assortment assortment) {
        return of(histories, id -> id, assortment);
    }

    /** Takes a function that gives the id under which a product is ranked, which differs for a member of a virtual product. */
    public static CustomerEvidence of(
            CustomerHistories histories, UnaryOperator<String> rankedAs, Assortment assortment) {
        if (histories.isEmpty()) {
            return NONE;
        }
        List<RankableProduct> products = Stream.concat(assortment.eligible().stream(), assortment.rare().stream())
                .toList();
        int eligible = assortment.eligible().size();
        BuyerIndex buyers = new BuyerIndex(histories, rankedAs, products);
        double[] weights = IntStream.range(0, eligible)
                .mapToDouble(product -> {
                    double known = KNOWN_BASKET_WEIGHT * buyers.basketsWith(product);
                    return known
                            / (known
                                    + (double) Math.max(1, products.get(product).baskets()));
                })
                .toArray();
        return new CustomerEvidence(
                new CustomerGraph(buyers, eligible).edges(), weights, switchesOf(products, eligible, buyers));
    }

    private static Map<String, Switches> switchesOf(List<RankableProduct> products, int eligible, BuyerIndex buyers) {
        Map<String, Integer> numbers = new HashMap<>(Map.of("", 0));
        int[] shelves = products.stream()
                .mapToInt(product ->
                        numbers.computeIfAbsent(Shelf.of(product.description()).key(), first -> numbers.size()))
                .toArray();
        return IntStream.range(0, products.size())
                .parallel()
                .filter(product -> shelves[product] != 0 && buyers.basketsWith(product) > 0)
                .boxed()
                .collect(Collectors.toMap(
                        product -> products.get(product).id(),
                        product -> Switches.of(
                                product, buyers, other -> other < eligible && shelves[other] == shelves[product])));
    }

    public Switches switchesOf(String product) {
        return switches.getOrDefault(product, Switches.NONE);
    }
}
