package dev.basketrho.core.change;

import dev.basketrho.core.feed.Scores;
import java.util.Arrays;
import java.util.function.LongPredicate;

/** The totals of a sample's baskets on one side of a moment. */
final class Period {
    final int[] baskets;
    final long[] company;
    private final BasketSample sample;
    private final LongPredicate holds;
    private long totalCompany;

    Period(BasketSample sample, LongPredicate holds) {
        this.sample = sample;
        this.holds = holds;
        baskets = new int[sample.ids.size()];
        company = new long[baskets.length];
        for (int basket = 0; basket < sample.times.length; basket++) {
            if (holds.test(sample.times[basket])) {
                int others = sample.sizeOf(basket) - 1;
                for (int at = sample.starts[basket]; at < sample.starts[basket + 1]; at++) {
                    int product = sample.products[at];
                    baskets[product]++;
                    company[product] += others;
                    totalCompany += others;
                }
            }
        }
    }

    long totalCompany() {
        return totalCompany;
    }

    double expected(int product, int other) {
        return new Scores(totalCompany, 0).expected(company[product], company[other]);
    }

    /** The paper's rho over this period, with every product sold in it as eligible. NaN where it is undefined. */
    double rho(int product, int other) {
        double[] one = deviations(product);
        double[] two = deviations(other);
        double products = 0;
        double squares = 0;
        double otherSquares = 0;
        for (int k = 0; k < one.length; k++) {
            products += one[k] * two[k];
            squares += one[k] * one[k];
            otherSquares += two[k] * two[k];
        }
        return Math.max(-1, Math.min(1, products / Math.sqrt(squares * otherSquares)));
    }

    /** n_ik - mu_i, and 0 for the product itself and for those not sold. */
    private double[] deviations(int product) {
        double[] row = new double[baskets.length];
        for (int basket : sample.basketsOf[product]) {
            if (holds.test(sample.times[basket])) {
                for (int at = sample.starts[basket]; at < sample.starts[basket + 1]; at++) {
                    row[sample.products[at]]++;
                }
            }
        }
        double mean = (double) company[product]
                / (double) (Arrays.stream(baskets).filter(n -> n > 0).count() - 1);
        Arrays.setAll(row, k -> k == product || baskets[k] == 0 ? 0 : row[k] - mean);
        return row;
    }
}
