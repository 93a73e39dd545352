package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.selection.ListBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where buyers go, on a shelf of four brands in four flavours whose customers choose by known tastes. */
class TransfersTest {
    private static final List<String> BRANDS = List.of("Alpen", "Brook", "Clover", "Dale");
    private static final List<String> FLAVOURS = List.of("cherry", "lemon", "peach", "vanilla");
    private static final int PRODUCTS = 16;

    private final PlantedShop shop = new PlantedShop(0, 0, 0);

    /** For each product, the units that each other would gain without it. */
    private final double[][] truth = new double[PRODUCTS][PRODUCTS];

    /** A customer takes one product on each visit, with a probability proportional to the exponential of the taste for it. */
    private void simulate(int customers, double brandSpread, double flavourSpread) {
        Random random = new Random(5);
        for (int product = 0; product < PRODUCTS; product++) {
            String name = BRANDS.get(product / 4) + " " + FLAVOURS.get(product % 4) + " yoghurt";
            shop.catalog.put("y" + product, new ProductDescription(name, "Dairy", "Yoghurt"));
        }
        double[] quality = IntStream.range(0, PRODUCTS)
                .mapToDouble(product -> 0.5 * random.nextGaussian())
                .toArray();
        for (int customer = 0; customer < customers; customer++) {
            double[] tastes = IntStream.range(0, 8)
                    .mapToDouble(at -> random.nextGaussian())
                    .toArray();
            double[] odds = new double[PRODUCTS];
            Arrays.setAll(
                    odds,
                    at -> Math.exp(quality[at] + brandSpread * tastes[at / 4] + flavourSpread * tastes[4 + at % 4]));
            double total = Arrays.stream(odds).sum();
            for (int visits = 1 + random.nextInt(20); visits > 0; visits--) {
                shop.add(
                        "c" + customer,
                        List.of("y" + draw(odds, total * random.nextDouble()), "bread" + random.nextInt(6)));
                for (int gone = 0; gone < PRODUCTS; gone++) {
                    for (int other = 0; other < PRODUCTS; other++) {
                        truth[gone][other] +=
                                other == gone ? 0 : odds[gone] / total * odds[other] / (total - odds[gone]);
                    }
                }
            }
        }
    }

    private static int draw(double[] odds, double position) {
        int product = 0;
        for (double left = position - odds[0]; left > 0 && product < odds.length - 1; left -= odds[product]) {
            product++;
        }
        return product;
    }

    /** Returns half the summed absolute error of a product's shares, on average over the products. */
    private double error() {
        SortedMap<String, ListBuilder.Analysed> all = shop.analyse(1);
        double error = 0;
        for (int gone = 0; gone < PRODUCTS; gone++) {
            double total = Arrays.stream(truth[gone]).sum();
            double[] missed =
                    Arrays.stream(truth[gone]).map(units -> units / total).toArray();
            for (Transfers.Destination to : all.get("y" + gone).transfers().destinations()) {
                if (to.id().startsWith("y")) {
                    missed[Integer.parseInt(to.id().substring(1))] -= to.share();
                } else {
                    error += to.share();
                }
            }
            error += Arrays.stream(missed).map(Math::abs).sum();
        }
        return error / 2 / PRODUCTS;
    }

    @ParameterizedTest
    @CsvSource({"2.5, 0.7", "0.7, 2.5"})
    void theSharesAreCloseToTheTruthOnlyWithCustomers(double brandSpread, double flavourSpread) {
        simulate(1000, brandSpread, flavourSpread);
        double withCustomers = error();
        shop.customers.clear();
        double without = error();

        assertThat(withCustomers).isLessThan(0.12);
        assertThat(without).isGreaterThan(2 * withCustomers);
    }

    @Test
    void theResultIsTheSameInAnyNumberOfTasksAndNamesSwitchesAsItsBasis() {
        simulate(300, 2.5, 0.7);
        SortedMap<String, ListBuilder.Analysed> alone = shop.analyse(1);

        assertThat(shop.analyse(3)).isEqualTo(alone);
        assertThat(alone.get("y5").lists().substitutes().get(0)).satisfies(first -> {
            assertThat(first.id()).isIn("y4", "y6", "y7");
            assertThat(first.basis().includes(Basis.SWITCHES)).isTrue();
        });
    }

    @Test
    void rareProductsAndThoseThatAreAlwaysBoughtAloneHaveTransfers() {
        simulate(300, 2.5, 0.7);
        shop.baskets.replaceAll(basket -> basket.subList(0, 1));
        shop.catalog.put("new", new ProductDescription("Dale plum yoghurt", "Dairy", "Yoghurt"));

        assertThat(shop.analyse(1).values()).hasSize(PRODUCTS + 1).allSatisfy(own -> {
            assertThat(own.lists().substitutes()).isEmpty();
            assertThat(own.transfers().destinations().stream()
                            .mapToDouble(Transfers.Destination::share)
                            .sum())
                    .isCloseTo(1, within(1e-9));
            assertThat(own.transfers().closeness()).isBetween(0.25, 1.0);
        });
    }

    @Test
    void customersShowLikenessThatNoBasketShows() {
        // Each customer keeps to one group of five products, and buys one of them with a random snack on each visit.
        Random random = new Random(8);
        for (int customer = 0; customer < 600; customer++) {
            for (int visit = 0; visit < 6; visit++) {
                shop.add(
                        "c" + customer,
                        List.of("g" + customer % 12 + "p" + random.nextInt(5), "snack" + random.nextInt(30)));
            }
        }
        List<Long> right = new ArrayList<>();
        for (int round = 0; round < 2; round++) {
            right.add(shop.rank(1).subMap("g", "h").values().stream()
                    .filter(own -> PlantedShop.shelfOf(own.product())
                            .equals(own.similar().get(0).id().replaceAll("p\\d$", "")))
                    .count());
            shop.customers.clear();
        }

        assertThat(right.get(0)).isEqualTo(60);
        assertThat(right.get(1)).isLessThan(15);
    }
}
