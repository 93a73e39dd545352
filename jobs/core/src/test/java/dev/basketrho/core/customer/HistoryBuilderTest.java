package dev.basketrho.core.customer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.customer.CustomerHistories.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryBuilderTest {
    private static final long DAY = 86_400_000;

    static CountedBasket basket(String customer, long time, String... products) {
        Numbering numbering = new Numbering();
        CountedBasket basket = CountedBasket.withRoom(numbering, time, 1, products.length, "", customer);
        Arrays.setAll(basket.products(), line -> numbering.numberOf(products[line]));
        Arrays.fill(basket.quantitiesMicros(), Micros.ONE);
        return basket;
    }

    /** Returns a text for each customer, such as "5:a=1.0,b=2.0 7:c=1.0". */
    static List<String> described(CustomerHistories histories) {
        return histories.customers().stream()
                .map(customer -> customer.visits().stream()
                        .map(visit -> visit.time() + ":" + described(visit, histories.products()))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static String described(Visit visit, List<String> products) {
        return IntStream.range(0, visit.products().length)
                .mapToObj(line -> products.get(visit.products()[line]) + "=" + visit.units()[line])
                .collect(Collectors.joining(","));
    }

    @Test
    void groupsBasketsByCustomerAndAddsUpAProductsLines() {
        CustomerHistories histories = CustomerHistories.of(
                List.of(basket("x", 7, "c"), basket("y", 6, "b"), basket("", 1, "z"), basket("x", 5, "b", "a", "b")));

        assertEquals(List.of("a", "b", "c"), histories.products());
        assertEquals(List.of("5:a=1.0,b=2.0 7:c=1.0", "6:b=1.0"), described(histories));
    }

    @Test
    void dependsNeitherOnTheOrderNorOnTheCustomersIds() {
        List<List<String>> outcomes = new ArrayList<>();
        for (int salt = 0; salt < 2; salt++) {
            Random random = new Random(1);
            List<CountedBasket> baskets = new ArrayList<>();
            for (int basket = 0; basket < 500; basket++) {
                baskets.add(basket(
                        salt + "-" + random.nextInt(100),
                        random.nextInt(3),
                        "p" + random.nextInt(12),
                        "p" + random.nextInt(12)));
            }
            Collections.shuffle(baskets, new Random(salt));
            outcomes.add(described(CustomerHistories.of(baskets)));
        }

        assertEquals(outcomes.get(0), outcomes.get(1));
    }

    @Test
    void translatesIdsAndLeavesOutProducts() {
        HistoryBuilder builder = new HistoryBuilder(
                id -> id.equals("bag") ? Optional.empty() : Optional.of(id.equals("old") ? "new" : id));
        List.of(basket("x", 1, "old", "bag", "new"), basket("x", 2, "bag"), basket("y", 3, "bag"))
                .forEach(builder::add);

        CustomerHistories histories = builder.build(4).histories();

        assertEquals(List.of("1:new=2.0"), described(histories));
        assertEquals(4, histories.customers().get(0).weight());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a till's card for a week, 70, 7, 1",
        "a card that is used three times on every day, 900, 300, 1",
        "a daily regular, 330, 300, 0",
        "an order that was split, 30, 1, 0",
        "a frequent customer without dates, 99, 0, 0",
        "a till's card without dates, 100, 0, 1"
    })
    void leavesOutSharedCards(String who, int baskets, int days, int shared) {
        HistoryBuilder builder = new HistoryBuilder(Optional::of);
        for (int basket = 0; basket < 200; basket++) {
            builder.add(basket("customer " + basket % 50, days == 0 ? 0 : (1 + basket) * DAY, "a"));
        }
        for (int basket = 0; basket < baskets; basket++) {
            builder.add(basket(who, days == 0 ? 0 : (1 + basket % days) * DAY, "b"));
        }

        HistoryBuilder.Built built = builder.build(1);

        assertEquals(shared, built.sharedCards());
        assertEquals(51 - shared, built.histories().customers().size());
    }
}
