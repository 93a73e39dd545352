package dev.basketrho.core.customer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.customer.CustomerHistories.Customer;
import dev.basketrho.core.customer.CustomerHistories.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the counts of buyers and repertoires against a plain calculation with sets. */
class HouseholdCountsTest {
    private static final long SINCE = 2;

    /** The last two products of the histories count as one, and the first is passed over. */
    private static final int[] NUMBER_OF = {-1, 0, 1, 2, 3, 4, 4};

    private static final List<String> IDS = List.of("a", "b", "c", "d", "e");
    private static final int[] SHELF_OF = {0, 1, 0, 1, 0};

    private final List<Customer> customers = new ArrayList<>();
    private final CustomerHistories histories =
            new CustomerHistories(List.of("0", "a", "b", "c", "d", "e", "f"), customers);

    HouseholdCountsTest() {
        Random random = new Random(1);
        for (int customer = 0; customer < 200; customer++) {
            List<Visit> visits = new ArrayList<>();
            for (int time = random.nextInt(6); time < 6; time++) {
                int[] products = random.ints(2, 0, 7).distinct().sorted().toArray();
                visits.add(new Visit(time, products, new float[products.length]));
            }
            customers.add(new Customer(1 + random.nextInt(3), visits));
        }
    }

    private static Stream<Set<Integer>> basketsOf(Customer customer) {
        return customer.visits().stream()
                .filter(visit -> visit.time() >= SINCE)
                .map(visit -> Arrays.stream(visit.products())
                        .map(product -> NUMBER_OF[product])
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    private Buyers buyersOf(Set<Integer> products) {
        var baskets = customers.stream()
                .mapToLong(customer -> basketsOf(customer)
                        .filter(basket -> basket.containsAll(products))
                        .count())
                .filter(count -> count > 0)
                .summaryStatistics();
        return new Buyers((int) baskets.getCount(), baskets.getSum(), baskets.getMax());
    }

    @Test
    void aHouseholdCountsOnceForAProductAndForAPair() {
        BuyerCounts counts = new BuyerCounts(histories, SINCE, NUMBER_OF, new int[][] {{4, 1}, {}, {}, {2}, {}});

        assertThat(counts.ofProduct(0)).isEqualTo(buyersOf(Set.of(0)));
        assertThat(counts.ofProduct(4)).isEqualTo(buyersOf(Set.of(4)));
        assertThat(counts.ofPair(0, 0)).isEqualTo(buyersOf(Set.of(0, 4)));
        assertThat(counts.ofPair(0, 1)).isEqualTo(buyersOf(Set.of(0, 1)));
        assertThat(counts.ofPair(3, 0)).isEqualTo(buyersOf(Set.of(2, 3)));
        assertThat(counts.identifiedBaskets())
                .isEqualTo(customers.stream()
                        .flatMap(HouseholdCountsTest::basketsOf)
                        .count());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theRepertoiresAreTheCustomersSetsOfProductsInTheOrderOfThoseProducts(int shelf) {
        Predicate<Integer> isOnShelf = product -> product >= 0 && SHELF_OF[product] == shelf;
        Map<String, Repertoire> expected = new TreeMap<>();
        for (Customer customer : customers) {
            List<String> bought = basketsOf(customer)
                    .flatMap(Set::stream)
                    .filter(isOnShelf)
                    .map(IDS::get)
                    .distinct()
                    .sorted()
                    .toList();
            long visits = basketsOf(customer)
                    .filter(basket -> basket.stream().anyMatch(isOnShelf))
                    .count();
            if (visits > 0) {
                expected.merge(
                        String.join("", bought),
                        new Repertoire(bought, customer.weight(), visits == 1 ? customer.weight() : 0),
                        (one, other) -> new Repertoire(
                                bought,
                                one.customers() + other.customers(),
                                one.oneTimeCustomers() + other.oneTimeCustomers()));
            }
        }

        assertThat(new RepertoireCounts(histories, SINCE, NUMBER_OF, IDS, SHELF_OF).ofShelf(shelf))
                .containsExactlyElementsOf(expected.values());
    }

    @Test
    void aVeryLongRepertoireIsCountedWithoutItsProducts() {
        int[] all = IntStream.rangeClosed(0, Repertoire.MOST_PRODUCTS).toArray();
        List<String> ids = Arrays.stream(all).mapToObj(Integer::toString).toList();
        var one =
                new CustomerHistories(ids, List.of(new Customer(1, List.of(new Visit(0, all, new float[all.length])))));

        assertThat(new RepertoireCounts(one, 0, all, ids, new int[all.length]).ofShelf(0))
                .containsExactly(new Repertoire(List.of(), 1, 1));
    }
}
