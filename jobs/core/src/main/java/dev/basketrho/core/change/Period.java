package dev.basketrho.core.change;

import dev.basketrho.core.ByteSource;
import dev.basketrho.core.feed.Scores;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some steps of a survey, and the paper's figures over their baskets alone. */
final class Period {
    private final IntPredicate holds;
    private final boolean[] sold;
    private final int products;
    private final Map<BasketHistory, Int2IntOpenHashMap> counted = new HashMap<>();
    private long totalCompany;

    Period(Survey survey, IntPredicate holds) {
        this.holds = holds;
        sold = new boolean[survey.products()];
        BasketReader basket = new BasketReader();
        IntStream.range(0, survey.steps().size())
                .filter(holds)
                .mapToObj(survey.steps()::get)
                .forEach(step -> {
                    step.readSales((product, count) -> sold[product] = true);
                    for (ByteSource in = new ByteSource(step.sample(), 0); basket.next(in); ) {
                        totalCompany += (long) basket.size * (basket.size - 1);
                    }
                });
        products = (int)
                IntStream.range(0, sold.length).filter(product -> sold[product]).count();
    }

    /** The part of a product's baskets that hold a companion. */
    double fraction(BasketHistory own, int companion) {
        return (double) both(own, companion) / Math.max(1, own.baskets(holds));
    }

    int both(BasketHistory own, int companion) {
        return counts(own).get(companion);
    }

    private Int2IntOpenHashMap counts(BasketHistory history) {
        return counted.computeIfAbsent(history, first -> history.counts(holds));
    }

    /** What {@link #both} would be by chance. The other's history must come from the samples. */
    double expected(BasketHistory own, BasketHistory other) {
        return new Scores(totalCompany, 0).expected(size(own), size(other));
    }

    private long size(BasketHistory history) {
        return counts(history).values().intStream().asLongStream().sum();
    }

    /** The paper's rho, with every product sold in these steps as eligible. NaN where it is undefined. */
    double rho(BasketHistory one, BasketHistory other) {
        double[] x = deviations(one);
        double[] y = deviations(other);
        return Math.max(-1, Math.min(1, Columns.dot(x, y) / Math.sqrt(Columns.dot(x, x) * Columns.dot(y, y))));
    }

    /** n_ik - mu_i, and 0 for the product itself and for those not sold. */
    private double[] deviations(BasketHistory history) {
        Int2IntOpenHashMap counts = counts(history);
        double mean = (double) size(history) / (products - 1);
        double[] row = new double[sold.length];
        Arrays.setAll(row, k -> k == history.product || !sold[k] ? 0 : counts.get(k) - mean);
        return row;
    }
}
