package dev.basketrho.core.demand;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.core.lasso.Regression;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;

/** The daily prices and quantities of one group of products, and the whole shop's daily revenue. */
@Internal
public final class GroupSales implements Serializable {
    /** A product needs sales on this many days to be fitted. */
    public static final int LEAST_DAYS = 30;

    private static final long serialVersionUID = 1L;

    /** A price cut of about a tenth, in logs. */
    private static final double PROMOTION_CUT = 0.1;

    private static final int LONGEST_PROMOTION = 28;

    /** In logs. Less than this is a rounded total, and no other price. */
    private static final double SAME_PRICE = 0.01;

    private final List<String> products;

    /** By trading day: ln p of each product, then ln w. */
    private final double[][] predictors;

    /** By product and trading day; 0 without a sale. */
    private final double[][] quantities;

    /**
     * On a day without a sale, a product keeps its last price; before its first sale, it has its first.
     *
     * @param members each product's sales by day
     * @param shop the sales of all products, by day
     */
    public GroupSales(SortedMap<String, Map<Integer, DaySales>> members, SortedMap<Integer, DaySales> shop) {
        products = List.copyOf(members.keySet());
        List<Integer> days = List.copyOf(shop.keySet());
        predictors = new double[days.size()][products.size() + 1];
        quantities = new double[products.size()][days.size()];
        int day = 0;
        for (DaySales all : shop.values()) {
            predictors[day++][products.size()] = Math.log(all.revenue().doubleValue());
        }
        int product = 0;
        for (Map<Integer, DaySales> sales : members.values()) {
            fillColumn(product++, sales, days);
        }
    }

    private void fillColumn(int product, Map<Integer, DaySales> sales, List<Integer> days) {
        double logPrice = Math.log(
                requireNonNull(sales.get(Collections.min(sales.keySet()))).unitPrice());
        for (int day = 0; day < days.size(); day++) {
            DaySales sold = sales.get(days.get(day));
            if (sold != null) {
                logPrice = Math.log(sold.unitPrice());
                quantities[product][day] = (double) sold.quantityMicros() / Micros.ONE;
            }
            predictors[day][product] = logPrice;
        }
    }

    /** In the order of the predictors. */
    public List<String> products() {
        return products;
    }

    public int tradingDays() {
        return predictors.length;
    }

    public int sellingDays(int product) {
        return daysSold(product).length;
    }

    /** Whether its own price differs between any of its days. If not, its own elasticity cannot be measured. */
    public boolean priceVaries(int product) {
        DoubleSummaryStatistics prices =
                Arrays.stream(predictors).mapToDouble(day -> day[product]).summaryStatistics();
        return prices.getMax() - prices.getMin() > 1e-9;
    }

    /**
     * On how many days the effect of one product's price on another's sales could show: those on which the price was not
     * its median. A price that is only carried over from one odd sale counts once.
     */
    public int daysAtOtherPrice(int product, int priceOf) {
        return Math.min(daysOffMedian(daysSold(product), priceOf), daysOffMedian(daysSold(priceOf), priceOf));
    }

    private int daysOffMedian(int[] days, int priceOf) {
        double[] prices = new double[days.length];
        Arrays.setAll(prices, at -> predictors[days[at]][priceOf]);
        Arrays.sort(prices);
        int off = 0;
        for (double price : prices) {
            off += Math.abs(price - prices[prices.length / 2]) > SAME_PRICE ? 1 : 0;
        }
        return off;
    }

    /** Over the days on which the product sold. Its last predictor is ln w. */
    public Regression regression(int product, LassoForm form) {
        return new Regression(
                Arrays.stream(daysSold(product))
                        .mapToObj(day -> predictors[day])
                        .toArray(double[][]::new),
                logQuantities(product),
                form);
    }

    /**
     * Gives the regressions of one product after another, on one thread. They share the sums of the predictors
     * over all days.
     */
    public IntFunction<Regression> regressions(LassoForm form) {
        Regression everyDay = new Regression(predictors, new double[predictors.length], form);
        return product -> everyDay.withResponse(daysSold(product), logQuantities(product));
    }

    private double[] logQuantities(int product) {
        return Arrays.stream(quantities[product])
                .filter(quantity -> quantity > 0)
                .map(Math::log)
                .toArray();
    }

    private int[] daysSold(int product) {
        int[] days = new int[predictors.length];
        int count = 0;
        for (int day = 0; day < days.length; day++) {
            days[count] = day;
            count += quantities[product][day] > 0 ? 1 : 0;
        }
        return Arrays.copyOf(days, count);
    }

    /** The median of the products' own choices. If none had one, every lambda gives the same fits, and this is 1. */
    public static double sharedLambda(double[] crossValidated) {
        double[] chosen = Arrays.stream(crossValidated)
                .filter(lambda -> !Double.isNaN(lambda))
                .sorted()
                .toArray();
        return chosen.length == 0 ? 1 : (chosen[(chosen.length - 1) / 2] + chosen[chosen.length / 2]) / 2;
    }

    /** How often its price has dropped by a tenth or more, and come back within four weeks of trading. */
    public int promotions(int product) {
        int promotions = 0;
        for (int day = 1; day < predictors.length; day++) {
            double before = predictors[day - 1][product];
            int end = day;
            while (end < predictors.length && predictors[end][product] < before - PROMOTION_CUT) {
                end++;
            }
            if (end > day && end < predictors.length && end - day <= LONGEST_PROMOTION) {
                promotions++;
                day = end;
            }
        }
        return promotions;
    }
}
