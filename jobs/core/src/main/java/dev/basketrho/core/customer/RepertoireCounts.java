package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds each shelf's {@linkplain Repertoire repertoires} in the customers' baskets. */
@Internal
public final class RepertoireCounts {
    private static final int[] TOO_MANY = {};

    /** The customers with one set of products. */
    private static final class Tally {
        final int[] products;
        double customers;
        double oneTimeCustomers;

        Tally(int[] products) {
            this.products = products;
        }
    }

    private final List<String> ids;
    private final int[] shelfOf;
    private final List<List<Tally>> talliesByShelf = new ArrayList<>();

    /** Most repertoires are a single product, so those are added up at once. The others are added up after sorting. */
    private final @Nullable Tally[] alone;

    /**
     * Counts the baskets from the time {@code since} on.
     *
     * @param numberOf for each product of the histories, its position in {@code ids}, or -1 to pass over it
     * @param shelfOf for each of the ids, its shelf, numbered from 0
     */
    public RepertoireCounts(CustomerHistories histories, long since, int[] numberOf, List<String> ids, int[] shelfOf) {
        this.ids = ids;
        this.shelfOf = shelfOf;
        alone = new Tally[ids.size()];
        int shelves = Arrays.stream(shelfOf).max().orElse(-1) + 1;
        for (int shelf = 0; shelf < shelves; shelf++) {
            talliesByShelf.add(new ArrayList<>());
        }
        boolean[] isBought = new boolean[ids.size()];
        long[] bought = new long[ids.size()];
        long[] firstBasket = new long[shelves];
        long[] latestBasket = new long[shelves];
        long basket = 0;
        for (CustomerHistories.Customer customer : histories.customers()) {
            long basketsOfOthers = basket;
            int size = 0;
            for (CustomerHistories.Visit visit : customer.visits()) {
                basket++;
                for (int at = 0; visit.time() >= since && at < visit.products().length; at++) {
                    int product = numberOf[visit.products()[at]];
                    if (product < 0) {
                        continue;
                    }
                    int shelf = shelfOf[product];
                    if (firstBasket[shelf] <= basketsOfOthers) {
                        firstBasket[shelf] = basket;
                    }
                    latestBasket[shelf] = basket;
                    if (!isBought[product]) {
                        isBought[product] = true;
                        bought[size++] = (long) shelf << Integer.SIZE | product;
                    }
                }
            }
            Arrays.sort(bought, 0, size);
            for (int from = 0, to = 0; from < size; from = to) {
                int shelf = shelfOf[(int) bought[from]];
                while (to < size && shelfOf[(int) bought[to]] == shelf) {
                    isBought[(int) bought[to++]] = false;
                }
                Tally tally = tallyOf(bought, from, to);
                tally.customers += customer.weight();
                tally.oneTimeCustomers += firstBasket[shelf] == latestBasket[shelf] ? customer.weight() : 0;
            }
        }
    }

    private Tally tallyOf(long[] bought, int from, int to) {
        int first = (int) bought[from];
        Tally known = to - from == 1 ? alone[first] : null;
        if (known != null) {
            return known;
        }
        int[] products = to - from > Repertoire.MOST_PRODUCTS ? TOO_MANY : new int[to - from];
        for (int at = 0; at < products.length; at++) {
            products[at] = (int) bought[from + at];
        }
        Tally tally = new Tally(products);
        talliesByShelf.get(shelfOf[first]).add(tally);
        if (products.length == 1) {
            alone[first] = tally;
        }
        return tally;
    }

    /** Returns a shelf's repertoires in the order of their products, so that their order says nothing about the customers. */
    public List<Repertoire> ofShelf(int shelf) {
        List<Tally> tallies = talliesByShelf.get(shelf);
        tallies.sort((one, other) -> Arrays.compare(one.products, other.products));
        List<Repertoire> repertoires = new ArrayList<>();
        for (int at = 0; at < tallies.size(); ) {
            int[] products = tallies.get(at).products;
            double customers = 0;
            double oneTimeCustomers = 0;
            for (; at < tallies.size() && Arrays.equals(tallies.get(at).products, products); at++) {
                customers += tallies.get(at).customers;
                oneTimeCustomers += tallies.get(at).oneTimeCustomers;
            }
            String[] named = new String[products.length];
            Arrays.setAll(named, position -> ids.get(products[position]));
            repertoires.add(new Repertoire(List.of(named), customers, oneTimeCustomers));
        }
        return repertoires;
    }
}
