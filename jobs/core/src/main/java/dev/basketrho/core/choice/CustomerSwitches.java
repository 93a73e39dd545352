package dev.basketrho.core.choice;

import dev.basketrho.core.Internal;
import dev.basketrho.core.customer.CustomerHistories;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2DoubleLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the switches on each shelf. A customer switches by leaving out a product that they bought on their previous visit to the
 * shelf, and taking one that they did not. If their receipts have no dates, any of their visits may have followed any other.
 */
@Internal
public final class CustomerSwitches {
    /** A customer's switches on a shelf weigh at most this much together, so that a few heavy buyers do not decide its tree. */
    private static final double MOST_PER_CUSTOMER = 20;

    /** If more products than this come or go between two visits, it is not known which replaced which. */
    private static final int MOST_EXCHANGED = 5;

    /** Without dates, each visit is compared with this many others at most. */
    private static final int MOST_VISITS_COMPARED = 10;

    /** Where a product stands: the number of its shelf, and its position there. */
    public record Place(int shelf, int position) {}

    private final Map<Integer, List<ChoicePairs.Pair>> byShelf = new HashMap<>();

    /** The map has a place for each product id that counts. Several ids may share one place. */
    public CustomerSwitches(CustomerHistories histories, Map<String, Place> places) {
        Place[] placeOf = histories.products().stream().map(places::get).toArray(Place[]::new);
        for (int number = 0; number < histories.customers().size(); number++) {
            List<CustomerHistories.Visit> visits =
                    histories.customers().get(number).visits();
            if (visits.size() > 1) {
                boolean isInOrder =
                        visits.get(0).time() != visits.get(visits.size() - 1).time();
                int customer = number;
                purchasesByShelf(visits, placeOf)
                        .forEach((shelf, purchases) -> add(shelf, customer, purchases, isInOrder));
            }
        }
    }

    public ChoicePairs onShelf(int shelf) {
        return new ChoicePairs(DecisionTree.Evidence.SWITCHES, byShelf.getOrDefault(shelf, List.of()));
    }

    /** Returns, for each shelf, the positions of the products that were bought there on each visit to it. */
    private static Map<Integer, List<IntList>> purchasesByShelf(List<CustomerHistories.Visit> visits, Place[] placeOf) {
        Map<Integer, List<IntList>> purchases = new HashMap<>();
        for (CustomerHistories.Visit visit : visits) {
            Map<Integer, IntList> basket = new HashMap<>();
            for (int product : visit.products()) {
                Place place = placeOf[product];
                if (place != null) {
                    IntList bought = basket.computeIfAbsent(place.shelf, first -> new IntArrayList(2));
                    if (!bought.contains(place.position)) {
                        bought.add(place.position);
                    }
                }
            }
            basket.forEach((shelf, bought) ->
                    purchases.computeIfAbsent(shelf, first -> new ArrayList<>()).add(bought));
        }
        return purchases;
    }

    private void add(int shelf, int customer, List<IntList> purchases, boolean isInOrder) {
        int visits = purchases.size();
        if (visits < 2) {
            return;
        }
        Long2DoubleLinkedOpenHashMap weights = new Long2DoubleLinkedOpenHashMap();
        if (isInOrder) {
            for (int visit = 1; visit < visits; visit++) {
                addSwitches(purchases.get(visit - 1), purchases.get(visit), 1, weights);
            }
        } else {
            // The distances are spread over the whole list, because equal baskets stand together in it.
            int compared = Math.min(MOST_VISITS_COMPARED, visits - 1);
            for (int visit = 0; visit < visits; visit++) {
                for (int step = 1; step <= compared; step++) {
                    IntList next = purchases.get((visit + step * visits / (compared + 1)) % visits);
                    addSwitches(purchases.get(visit), next, (visits - 1.0) / visits / compared, weights);
                }
            }
        }
        double scale =
                Math.min(1, MOST_PER_CUSTOMER / weights.values().doubleStream().sum());
        List<ChoicePairs.Pair> pairs = byShelf.computeIfAbsent(shelf, first -> new ArrayList<>());
        weights.long2DoubleEntrySet()
                .forEach(each -> pairs.add(new ChoicePairs.Pair(
                        (int) (each.getLongKey() >> Integer.SIZE),
                        (int) each.getLongKey(),
                        (float) (scale * each.getDoubleValue()),
                        customer)));
    }

    /** If two products go and one comes, that is one switch, which the two pairs share. */
    private static void addSwitches(
            IntList before, IntList after, double weight, Long2DoubleLinkedOpenHashMap weights) {
        IntList dropped = without(before, after);
        IntList taken = without(after, before);
        int most = Math.max(dropped.size(), taken.size());
        for (int from = 0; most <= MOST_EXCHANGED && from < dropped.size(); from++) {
            for (int to = 0; to < taken.size(); to++) {
                long low = Math.min(dropped.getInt(from), taken.getInt(to));
                weights.addTo(low << Integer.SIZE | Math.max(dropped.getInt(from), taken.getInt(to)), weight / most);
            }
        }
    }

    private static IntList without(IntList products, IntList others) {
        IntList left = new IntArrayList(products);
        left.removeAll(others);
        return left;
    }
}
