package dev.basketrho.batch.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.lasso.LassoForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.junit.jupiter.api.Test;

class GroupSliceTest {
    private static final int DAYS = 60;

    /** The sales of a fall with its own price to the power -2, and rise with b's. Those of b never change, and c sells least. */
    private static GroupSlice group(int mostProducts) {
        Random random = new Random(1);
        Map<String, Map<Integer, DaySales>> sales = new TreeMap<>();
        for (int day = 0; day < DAYS; day++) {
            double own = random.nextDouble(1, 2);
            double rival = random.nextDouble(1, 2);
            for (var sold : Map.of(
                            "a",
                            sold(100 * rival / (own * own), own),
                            "b",
                            sold(50, rival),
                            "c",
                            sold(1, 3),
                            "",
                            sold(1_000, 1))
                    .entrySet()) {
                sales.computeIfAbsent(sold.getKey(), first -> new HashMap<>()).put(day, sold.getValue());
            }
        }
        List<ProductFacts> products = List.of(product("a", 30), product("b", 20), product("c", 10));
        return GroupSlice.whole(
                "all",
                sales.keySet().stream()
                        .map(id -> new Series("all", id, sales.get(id)))
                        .toList(),
                new GroupPlan(products, mostProducts, null));
    }

    private static DaySales sold(double quantity, double price) {
        return DaySales.of(Math.round(quantity * Micros.ONE), Math.round(price * Micros.ONE));
    }

    private static ProductFacts product(String id, long baskets) {
        return new ProductFacts(id, "", "", "", baskets, 0, 0);
    }

    @Test
    void slicesTogetherFindThePlantedElasticities() {
        List<GroupSlice> slices = new ArrayList<>();
        group(3).split(2, new ListCollector<>(slices));
        GroupSlice validated = slices.stream()
                .map(slice -> slice.crossValidate(LassoForm.STANDARD))
                .reduce(GroupSlice::plus)
                .orElseThrow();

        List<ProductFit> fits = validated.fit(LassoForm.STANDARD, null).fits();

        assertThat(slices).hasSize(2);
        assertThat(fits).map(ProductFit::product).containsExactly("a", "b", "c");
        assertThat(fits.get(0).own()).isCloseTo(-2, within(0.01));
        assertThat(fits.get(0).elasticities().get("b")).isCloseTo(1, within(0.01));
        assertThat(fits.get(1).elasticities()).isEmpty();
        assertThat(fits.get(2).priceVaries()).isFalse();
    }

    @Test
    void aGroupWithoutACategoryKeepsItsBestSellers() {
        assertThat(group(2).sales().products()).containsExactly("a", "b");
    }
}
