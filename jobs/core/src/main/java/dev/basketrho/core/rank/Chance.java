package dev.basketrho.core.rank;

/**
 * What two products share by chance: the product of their totals, over the sum of all totals.
 *
 * @param smoothing an average pair's chance, so that two rare products that meet once are no sensation
 */
record Chance(double total, double smoothing) {
    static Chance among(int products, double total) {
        return new Chance(Math.max(1, total), Math.max(1, total) / products / products);
    }

    double expected(double own, double other) {
        return own * other / total;
    }

    /** In standard deviations. */
    double excess(double shared, double expected) {
        return (shared - expected) / Math.sqrt(expected + smoothing);
    }

    double sharedAt(double excess, double expected) {
        return expected + excess * Math.sqrt(expected + smoothing);
    }
}
