package dev.basketrho.decide.delist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.ProductSales;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutChoiceTest {
    @Test
    void onlyOneOfTwoTwinsIsCut() {
        TestRange shop = new TestRange()
                .add("twin1", 10, 1)
                .add("twin2", 11, 1)
                .add("alone", 13, 1)
                .goes("twin1", 1, Map.of("twin2", 1.0))
                .goes("twin2", 1, Map.of("twin1", 1.0));

        // The second twin would lose its own 11 units and the 5 that it has received.
        assertThat(shop.choose(0.5, 2)).containsExactly("twin1", "alone");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1})
    void aBestSellerIsNotCutToSellADearerProduct(double retained) {
        TestRange shop = new TestRange()
                .add("best", 1000, 1)
                .add("dear", 100, 10)
                .add("slow", 5, 1)
                .goes("best", 1, Map.of("dear", 1.0))
                .goes("slow", 1, Map.of("best", 1.0));

        assertThat(shop.choose(retained, 1)).containsExactly("slow");
    }

    @Test
    void newSeasonalAndKeptProductsAreSparedAndALateLaunchIsScaledUp() {
        TestRange shop = new TestRange();
        Stream.of("new", "seasonal", "late", "kept", "gone").forEach(id -> shop.add(id, 1, Double.NaN));
        shop.add("steady", 30, Double.NaN).add("unsold", 0, Double.NaN).is("gone", Availability.STOPPED_SELLING);
        shop.sales.put("new", new ProductSales(1, Double.NaN, null, 0.1, true, false, Buyers.NONE));
        shop.sales.put("seasonal", new ProductSales(1, Double.NaN, null, 1, false, true, Buyers.NONE));
        shop.sales.put("late", new ProductSales(20, Double.NaN, null, 0.5, false, false, Buyers.NONE));

        assertThat(shop.choose(0.5, 5, "kept")).containsExactly("steady", "late");
    }

    /** At one price for all, each step must be the one that a full calculation for every candidate finds. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.95})
    void eachCutIsTheCheapestGivenTheEarlierOnes(double retained) {
        Random random = new Random(1);
        TestRange shop = new TestRange();
        for (int product = 0; product < 25; product++) {
            Map<String, Double> shares = new HashMap<>();
            for (double share : new double[] {0.6, 0.3, 0.1}) {
                shares.merge("p" + (product + 1 + random.nextInt(24)) % 25, share, Double::sum);
            }
            shop.add("p" + product, 50 + 50 * random.nextDouble(), 2).goes("p" + product, random.nextDouble(), shares);
        }
        List<String> expected = new ArrayList<>();
        while (expected.size() < 20) {
            expected.add(shop.sales.keySet().stream()
                    .filter(id -> !expected.contains(id))
                    .max(Comparator.comparingDouble(id -> shop.cut(
                                    retained,
                                    Stream.concat(expected.stream(), Stream.of(id))
                                            .toArray(String[]::new))
                            .total(List.of(), RangeProduct::price)
                            .change()))
                    .orElseThrow());
        }

        assertThat(shop.choose(retained, 20)).isEqualTo(expected);
    }
}
