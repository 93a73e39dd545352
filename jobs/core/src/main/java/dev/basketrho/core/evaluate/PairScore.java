package dev.basketrho.core.evaluate;

/** The usual association scores, from a pair's count, its two products' counts and the number of baskets. */
enum PairScore {
    COUNT("raw count"),
    LIFT("lift"),
    COSINE("cosine"),
    LOG_LIKELIHOOD("log-likelihood ratio");

    final String title;

    PairScore(String title) {
        this.title = title;
    }

    double score(double both, double one, double other, double baskets) {
        return switch (this) {
            case COUNT -> both;
            case LIFT -> both * baskets / (one * other);
            case COSINE -> both / Math.sqrt(one * other);
            case LOG_LIKELIHOOD -> both * baskets > one * other ? logLikelihoodRatio(both, one, other, baskets) : 0;
        };
    }

    /** Dunning's G^2 for the two-by-two table. */
    private static double logLikelihoodRatio(double both, double one, double other, double baskets) {
        return 2
                * (xLogX(both)
                        + xLogX(one - both)
                        + xLogX(other - both)
                        + xLogX(baskets - one - other + both)
                        + xLogX(baskets)
                        - xLogX(one)
                        - xLogX(baskets - one)
                        - xLogX(other)
                        - xLogX(baskets - other));
    }

    private static double xLogX(double x) {
        return x == 0 ? 0 : x * Math.log(x);
    }
}
