package dev.basketrho.core.rank.cooccurrence;

/**
 * Predicts the count of a pair if products were bought independently: the product of their totals over the sum of all.
 *
 * @param smoothing the expected count of an average pair. It keeps one meeting of two rare products from standing out
 */
record IndependenceModel(double total, double smoothing) {
    static IndependenceModel among(int products, double total) {
        return new IndependenceModel(Math.max(1, total), Math.max(1, total) / products / products);
    }

    double expected(double own, double other) {
        return own * other / total;
    }

    /** The smoothed Pearson residual: by how many standard deviations a count exceeds its expectation. */
    double residual(double shared, double expected) {
        return (shared - expected) / Math.sqrt(expected + smoothing);
    }

    double countAtResidual(double residual, double expected) {
        return expected + residual * Math.sqrt(expected + smoothing);
    }
}
