package dev.basketrho.core.rank.customers;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the customers who bought a product, with all else that they bought. Any thread may use it once it is built. */
final class BuyerIndex {
    /**
     * One customer. The products go by their index in the list that the index was built for.
     *
     * @param baskets the products of each visit
     * @param products all that the customer bought, in ascending order
     * @param visits for each of those products, the number of baskets that held it
     */
    @SuppressWarnings("ArrayRecordComponent") // A buyer is never compared.
    record Buyer(int[][] baskets, int[] products, int[] visits) {}

    /** A customer, with those of the customer's baskets that hold one product. */
    record Purchases(Buyer buyer, List<int[]> baskets) {}

    private final List<Buyer> buyers = new ArrayList<>();

    /** For each product, pairs of a buyer's index and the index of a basket, in ascending order. */
    private final List<IntArrayList> places;

    BuyerIndex(CustomerHistories histories, UnaryOperator<String> rankedAs, List<RankableProduct> products) {
        Map<String, Integer> numbers = new HashMap<>();
        products.forEach(product -> numbers.put(product.id(), numbers.size()));
        int[] renumbered = histories.products().stream()
                .mapToInt(id -> numbers.getOrDefault(rankedAs.apply(id), -1))
                .toArray();
        places = Stream.generate(IntArrayList::new).limit(products.size()).toList();
        int[] scratch = new int[products.size()];
        for (CustomerHistories.Customer customer : histories.customers()) {
            add(
                    customer.visits().stream()
                            .map(visit -> Arrays.stream(visit.products())
                                    .map(product -> renumbered[product])
                                    .filter(product -> product >= 0)
                                    .toArray())
                            .map(basket -> Arrays.copyOf(basket, BasketTally.sortDistinct(basket, basket.length)))
                            .toArray(int[][]::new),
                    scratch);
        }
    }

    /** The array {@code visitsWith} is zero before and after. */
    private void add(int[][] baskets, int[] visitsWith) {
        IntArrayList bought = new IntArrayList();
        for (int basket = 0; basket < baskets.length; basket++) {
            for (int product : baskets[basket]) {
                places.get(product).add(buyers.size());
                places.get(product).add(basket);
                if (visitsWith[product]++ == 0) {
                    bought.add(product);
                }
            }
        }
        int[] products = bought.intStream().sorted().toArray();
        buyers.add(new Buyer(
                baskets,
                products,
                Arrays.stream(products).map(product -> visitsWith[product]).toArray()));
        bought.forEach((int product) -> visitsWith[product] = 0);
    }

    /** Returns the number of the customers' baskets that hold a product. */
    int basketsWith(int product) {
        return places.get(product).size() / 2;
    }

    List<Purchases> purchasesOf(int product) {
        List<Purchases> all = new ArrayList<>();
        IntArrayList own = places.get(product);
        for (int at = 0; at < own.size(); at += 2) {
            Buyer buyer = buyers.get(own.getInt(at));
            if (at == 0 || own.getInt(at) != own.getInt(at - 2)) {
                all.add(new Purchases(buyer, new ArrayList<>(1)));
            }
            all.get(all.size() - 1).baskets.add(buyer.baskets[own.getInt(at + 1)]);
        }
        return all;
    }
}
