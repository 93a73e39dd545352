package dev.basketrho.core.rank.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.customer.HistoryBuilder;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SwitchesTest {
    /** Returns the switches from a to a, b, c and x, of which x is on another shelf. A basket has a letter for each product, and B is ranked as b. */
    private static double[] switchesFromA(List<String> baskets) {
        Numbering numbering = new Numbering();
        HistoryBuilder builder = new HistoryBuilder(Optional::of);
        baskets.forEach(
                basket -> builder.add(CountedBasket.of(numbering, 0, 1, List.of(basket.split(""))), "customer"));
        List<RankableProduct> products = Stream.of("a", "b", "c", "x")
                .map(id -> new RankableProduct(
                        id, new ProductDescription("", id.equals("x") ? "Soap" : "Tea", ""), 9, 9, true))
                .toList();
        Switches found = CustomerEvidence.of(
                        builder.build(1).histories(),
                        id -> id.replace("B", "b"),
                        new Assortment(products, List.of(), 36))
                .switchesOf("a");
        return IntStream.range(0, 4).mapToDouble(found::to).toArray();
    }

    @Test
    void theCountIsTheMeanNumberOfChangesOverRandomOrders() {
        List<String> visits = Arrays.asList("a", "a", "a", "b", "b", "c");
        Random random = new Random(1);
        double[] changes = new double[4];
        int orders = 40_000;
        for (int order = 0; order < orders; order++) {
            Collections.shuffle(visits, random);
            for (int at = 1; at < visits.size(); at++) {
                if (visits.get(at - 1).equals("a") && !visits.get(at).equals("a")) {
                    changes[visits.get(at).charAt(0) - 'a'] += 1.0 / orders;
                }
            }
        }

        assertThat(switchesFromA(visits)).containsExactly(changes, within(0.02));
    }

    @Test
    void aRareProductHasSwitchesToEligibleOnesAndReceivesNone() {
        Numbering numbering = new Numbering();
        HistoryBuilder builder = new HistoryBuilder(Optional::of);
        Stream.of("r", "a", "a", "br", "b")
                .forEach(basket ->
                        builder.add(CountedBasket.of(numbering, 0, 1, List.of(basket.split(""))), "customer"));
        List<RankableProduct> teas = Stream.of("a", "b", "r")
                .map(id -> new RankableProduct(id, new ProductDescription("", "Tea", ""), 9, 9, true))
                .toList();

        CustomerEvidence evidence = CustomerEvidence.of(
                builder.build(1).histories(), new Assortment(teas.subList(0, 2), teas.subList(2, 3), 27));

        // The rare product is in 2 baskets, and the other baskets hold a twice and b once.
        assertThat(evidence.switchesOf("r").counts()).containsExactly(2 * 2 / 5f, 2 * 1 / 5f);
        assertThat(evidence.switchesOf("a").others()).containsExactly(1);
        assertThat(evidence.edges()).hasSize(2);
    }

    @Test
    void productsInTheSameBasketAndOtherShelvesAreNoSwitch() {
        assertThat(switchesFromA(List.of("ab", "abx", "x", "cx")))
                .containsExactly(new double[] {0, 0, 2.0 / 3, 0}, within(1e-6));
    }

    @Test
    void theMembersOfAVirtualProductCountAsThatProductOnce() {
        assertThat(switchesFromA(List.of("a", "B", "bB"))).containsExactly(switchesFromA(List.of("a", "b", "b")));
    }
}
