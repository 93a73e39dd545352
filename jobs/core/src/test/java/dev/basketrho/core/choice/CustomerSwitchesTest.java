package dev.basketrho.core.choice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.choice.ChoicePairs.Pair;
import dev.basketrho.core.choice.CustomerSwitches.Place;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.customer.CustomerHistories.Customer;
import dev.basketrho.core.customer.CustomerHistories.Visit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CustomerSwitchesTest {
    private static final Map<String, Place> PLACES =
            Map.of("a", new Place(0, 0), "b", new Place(0, 1), "c", new Place(0, 2), "x", new Place(1, 0));

    /** Each visit is a text with one letter for each product. */
    private static List<Pair> switchesOf(boolean isDated, String visits) {
        String[] baskets = visits.split(" ", -1);
        List<Visit> history = IntStream.range(0, baskets.length)
                .mapToObj(at -> new Visit(
                        isDated ? at : 0,
                        baskets[at].chars().map("abcxz"::indexOf).toArray(),
                        new float[0]))
                .toList();
        return new CustomerSwitches(
                        new CustomerHistories(List.of("a", "b", "c", "x", "z"), List.of(new Customer(1, history))),
                        PLACES)
                .onShelf(0)
                .pairs();
    }

    @Test
    void aSwitchIsBetweenTwoVisitsToTheShelfThatFollowEachOther() {
        assertThat(switchesOf(true, "ax a xz b a c")).containsExactly(new Pair(0, 1, 2, 0), new Pair(0, 2, 1, 0));
    }

    @Test
    void addingAProductIsNoSwitchAndTwoProductsShareOne() {
        assertThat(switchesOf(true, "a ab ab c")).containsExactly(new Pair(0, 2, 0.5f, 0), new Pair(1, 2, 0.5f, 0));
    }

    /** In a random order, 3 of one product and 1 of another change 2 x 3 x 1 / 4 times. */
    @Test
    void withoutDatesEveryOrderIsEquallyLikely() {
        assertThat(switchesOf(false, "a a a b")).containsExactly(new Pair(0, 1, 1.5f, 0));
    }

    @Test
    void oneCustomerCountsForAtMostTwentySwitches() {
        assertThat(switchesOf(true, "a b ".repeat(100).strip())).containsExactly(new Pair(0, 1, 20, 0));
    }
}
