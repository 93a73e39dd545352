package dev.basketrho.batch.study;

import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.core.Internal;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.core.stats.SmoothingSpline;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Rho against cross-price elasticity, over the ordered pairs within each regression group.
 *
 * @param pairs those whose elasticity is not zero
 * @param atZero the rhos of the rest
 * @param splines by the sign of the elasticity, where there are enough points
 */
@Internal
public record RhoAgainstElasticity(List<Pair> pairs, RhoDistribution atZero, SortedMap<Integer, Curve> splines) {
    private static final int DEGREES_OF_FREEDOM = 5;
    private static final int SPLINE_POINTS = 201;

    /** How the first product's sales follow the second's price. */
    public record Pair(String product, String priceOf, double elasticity, double rho) {}

    /** The pairs of one sign. */
    public record Side(long pairs, double meanRho) {}

    public static Optional<RhoAgainstElasticity> of(DemandFits demand, PairFindings findings) {
        List<Pair> pairs = demand.fits().stream()
                .flatMap(fit -> fit.cross()
                        .map(zeta -> new Pair(
                                fit.product(),
                                zeta.getKey(),
                                zeta.getValue(),
                                findings.rho(fit.product(), zeta.getKey()))))
                .filter(pair -> !Double.isNaN(pair.rho))
                .toList();
        SortedMap<Integer, Curve> splines = new TreeMap<>();
        for (int sign : List.of(-1, 1)) {
            double[] x = withSign(pairs, sign).mapToDouble(Pair::elasticity).toArray();
            SmoothingSpline.fit(x, withSign(pairs, sign).mapToDouble(Pair::rho).toArray(), DEGREES_OF_FREEDOM)
                    .ifPresent(spline ->
                            splines.put(sign, Curve.of(spline::at, spline.from(), spline.to(), SPLINE_POINTS)));
        }
        return pairs.isEmpty()
                ? Optional.empty()
                : Optional.of(new RhoAgainstElasticity(pairs, findings.withoutElasticity(), splines));
    }

    public Side side(int sign) {
        if (sign == 0) {
            return new Side(atZero.count(), atZero.mean());
        }
        return new Side(
                withSign(pairs, sign).count(),
                withSign(pairs, sign).mapToDouble(Pair::rho).average().orElse(Double.NaN));
    }

    private static Stream<Pair> withSign(List<Pair> pairs, int sign) {
        return pairs.stream().filter(pair -> pair.elasticity * sign > 0);
    }
}
