package dev.basketrho.batch.demand;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.demand.GroupSales;
import dev.basketrho.core.lasso.LassoFit;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.core.lasso.Regression;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * A group's data, and every {@code slices}-th of its regressions from {@code number} on.
 *
 * @param chosenLambdas by product number, what cross-validation has chosen so far
 */
record GroupSlice(String group, GroupSales sales, int number, int slices, Map<Integer, Double> chosenLambdas)
        implements Serializable {
    static final TypeInformation<GroupSlice> TYPE = WireType.serializable(GroupSlice.class);

    private static final int MOST_PRODUCTS = 250;

    static GroupSlice whole(String group, Iterable<Series> parts, GroupPlan plan) {
        SortedMap<String, Map<Integer, DaySales>> members = new TreeMap<>();
        SortedMap<Integer, DaySales> shop = new TreeMap<>();
        for (Series series : parts) {
            if (series.product().isEmpty()) {
                series.days().forEach((day, sales) -> shop.merge(day, sales, DaySales::plus));
            } else {
                members.put(series.product(), series.days());
            }
        }
        members.keySet().retainAll(plan.members(group, members.keySet()));
        return new GroupSlice(group, new GroupSales(members, shop), 0, 1, Map.of());
    }

    /** Cuts the whole group into a multiple of the number of tasks. */
    void split(int tasks, Collector<GroupSlice> out) {
        int count = tasks * (1 + sales.products().size() / (tasks * MOST_PRODUCTS));
        IntStream.range(0, count)
                .forEach(slice -> out.collect(new GroupSlice(group, sales, slice, count, chosenLambdas)));
    }

    GroupSlice crossValidate(LassoForm form) {
        Map<Integer, Double> chosen = new HashMap<>();
        IntFunction<Regression> regressions = sales.regressions(form);
        products()
                .forEach(product ->
                        chosen.put(product, regressions.apply(product).crossValidate()));
        return new GroupSlice(group, sales, number, slices, chosen);
    }

    GroupSlice plus(GroupSlice other) {
        Map<Integer, Double> chosen = new HashMap<>(chosenLambdas);
        chosen.putAll(other.chosenLambdas);
        return new GroupSlice(group, sales, 0, 1, chosen);
    }

    DemandFits fit(LassoForm form, @Nullable Double fixedLambda) {
        double lambda = fixedLambda != null
                ? fixedLambda
                : GroupSales.sharedLambda(chosenLambdas.values().stream()
                        .mapToDouble(each -> each)
                        .toArray());
        IntFunction<Regression> regressions = sales.regressions(form);
        return new DemandFits(
                products()
                        .mapToObj(product ->
                                describe(product, regressions.apply(product).fit(lambda), lambda))
                        .toList(),
                sales.tradingDays());
    }

    private ProductFit describe(int product, LassoFit fit, double lambda) {
        List<String> ids = sales.products();
        SortedMap<String, Double> elasticities = new TreeMap<>();
        Map<String, Integer> daysAtOtherPrice = new HashMap<>();
        for (int j = 0; j < ids.size(); j++) {
            if (fit.slopes()[j] != 0) {
                elasticities.put(ids.get(j), fit.slopes()[j]);
            }
            if (fit.slopes()[j] != 0 || j == product) {
                daysAtOtherPrice.put(ids.get(j), sales.daysAtOtherPrice(product, j));
            }
        }
        return new ProductFit(
                ids.get(product),
                group,
                sales.sellingDays(product),
                chosenLambdas.getOrDefault(product, Double.NaN),
                lambda,
                fit.intercept(),
                fit.slopes()[ids.size()],
                elasticities,
                sales.priceVaries(product),
                fit.converged(),
                sales.promotions(product),
                daysAtOtherPrice);
    }

    private IntStream products() {
        return IntStream.iterate(number, product -> product < sales.products().size(), product -> product + slices);
    }
}
