package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;

/** Counts the {@link Buyers} of every product and of some pairs, in one pass over the customers' baskets. */
@Internal
public final class BuyerCounts {
    private final int[][] partners;

    /** Each product has a counter at its own number. The counters of a product's pairs start here. */
    private final int[] firstPair;

    private final int[] households;
    private final long[] baskets;
    private final int[] mostByOne;
    private final int[] latestHousehold;
    private final int[] byLatestHousehold;
    private long identifiedBaskets;

    /**
     * Counts the baskets from the time {@code since} on.
     *
     * @param numberOf for each product of the histories, the number under which it is counted, or -1 to pass over it
     * @param partners for each number, the numbers with which its pairs are counted
     */
    public BuyerCounts(CustomerHistories histories, long since, int[] numberOf, int[][] partners) {
        this.partners = partners;
        firstPair = new int[partners.length];
        int counters = partners.length;
        for (int product = 0; product < partners.length; product++) {
            firstPair[product] = counters;
            counters += partners[product].length;
        }
        households = new int[counters];
        baskets = new long[counters];
        mostByOne = new int[counters];
        latestHousehold = new int[counters];
        byLatestHousehold = new int[counters];

        long[] latestBasket = new long[partners.length];
        int[] inBasket = new int[partners.length];
        int household = 0;
        for (CustomerHistories.Customer customer : histories.customers()) {
            household++;
            for (CustomerHistories.Visit visit : customer.visits()) {
                if (visit.time() < since) {
                    continue;
                }
                identifiedBaskets++;
                int size = 0;
                for (int bought : visit.products()) {
                    int product = numberOf[bought];
                    if (product >= 0 && latestBasket[product] != identifiedBaskets) {
                        latestBasket[product] = identifiedBaskets;
                        inBasket[size++] = product;
                    }
                }
                for (int at = 0; at < size; at++) {
                    addProductAndPairs(inBasket[at], household, latestBasket);
                }
            }
        }
    }

    private void addProductAndPairs(int product, int household, long[] latestBasket) {
        add(product, household);
        for (int at = 0; at < partners[product].length; at++) {
            if (latestBasket[partners[product][at]] == identifiedBaskets) {
                add(firstPair[product] + at, household);
            }
        }
    }

    private void add(int counter, int household) {
        if (latestHousehold[counter] != household) {
            latestHousehold[counter] = household;
            byLatestHousehold[counter] = 0;
            households[counter]++;
        }
        baskets[counter]++;
        mostByOne[counter] = Math.max(mostByOne[counter], ++byLatestHousehold[counter]);
    }

    public long identifiedBaskets() {
        return identifiedBaskets;
    }

    public Buyers ofProduct(int product) {
        return counted(product);
    }

    /** Returns the buyers of a product together with the partner at this position in its list. */
    public Buyers ofPair(int product, int position) {
        return counted(firstPair[product] + position);
    }

    private Buyers counted(int counter) {
        return new Buyers(households[counter], baskets[counter], mostByOne[counter]);
    }
}
