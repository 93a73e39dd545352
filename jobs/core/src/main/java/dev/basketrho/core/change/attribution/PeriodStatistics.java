package dev.basketrho.core.change.attribution;

import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.change.history.Vectors;
import dev.basketrho.core.feed.Scores;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Shares, expected counts and rho over the baskets of some steps alone: the earlier ones, or the recent ones. */
final class PeriodStatistics {
    private final IntPredicate inPeriod;
    private final int products;
    private final BitSet sold = new BitSet();
    private final Map<ProductBaskets, Int2IntOpenHashMap> counted = new HashMap<>();
    private long coPurchaseTotal;

    PeriodStatistics(ShopSnapshot shop, IntPredicate inPeriod) {
        this.inPeriod = inPeriod;
        products = shop.products();
        IntStream.range(0, shop.steps().size()).filter(inPeriod).forEach(step -> {
            shop.steps().get(step).readSales((product, baskets) -> sold.set(product));
            coPurchaseTotal += shop.steps().get(step).sampledCoPurchaseTotal();
        });
    }

    /** Returns the share of a product's baskets that hold a companion. */
    double share(ProductBaskets own, int companion) {
        return (double) both(own, companion) / Math.max(1, own.count(inPeriod));
    }

    int both(ProductBaskets own, int companion) {
        return counts(own).get(companion);
    }

    /** Returns what {@link #both} would be by chance. The other product's baskets must come from the samples. */
    double expected(ProductBaskets own, ProductBaskets other) {
        return new Scores(coPurchaseTotal, 0).expected(coPurchases(own), coPurchases(other));
    }

    /** Returns the paper's rho, with every product sold in these steps eligible, or NaN where it is undefined. */
    double rho(ProductBaskets one, ProductBaskets other) {
        double[] x = deviations(one);
        double[] y = deviations(other);
        return Math.max(-1, Math.min(1, Vectors.dot(x, y) / Math.sqrt(Vectors.dot(x, x) * Vectors.dot(y, y))));
    }

    /** Returns n_ik - mu_i for each product k, with 0 for the product itself and for those not sold. */
    private double[] deviations(ProductBaskets baskets) {
        Int2IntOpenHashMap counts = counts(baskets);
        double mean = (double) coPurchases(baskets) / (sold.cardinality() - 1);
        double[] row = new double[products];
        Arrays.setAll(row, k -> k == baskets.product || !sold.get(k) ? 0 : counts.get(k) - mean);
        return row;
    }

    private long coPurchases(ProductBaskets baskets) {
        return counts(baskets).values().intStream().asLongStream().sum();
    }

    private Int2IntOpenHashMap counts(ProductBaskets baskets) {
        return counted.computeIfAbsent(baskets, key -> baskets.companionCounts(inPeriod));
    }
}
