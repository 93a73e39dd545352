package dev.basketrho.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.Oracle;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    @Test
    void theDistributionIsRsHoweverItIsSplit() {
        double[] rhos = Oracle.values("rho");
        RhoDistribution all = new RhoDistribution();
        RhoDistribution part = new RhoDistribution();
        all.add(Arrays.copyOfRange(rhos, 100, rhos.length));
        part.add(Arrays.copyOf(rhos, 100));

        all.add(part);

        assertThat(new double[] {all.mean(), all.variance(), all.skewness(), all.shareBelowLow(), all.shareAboveHigh()})
                .containsExactly(Oracle.values("moments"), within(1e-10));
        assertThat(all.bandwidth()).isCloseTo(Oracle.value("density.bandwidth"), within(1e-5));
        assertThat(Arrays.stream(Oracle.values("density.at")).map(all.density()).toArray())
                .containsExactly(Oracle.values("density"), within(1e-4));
    }

    @Test
    void theBetaHasTheSameVariance() {
        RhoDistribution quartered = new RhoDistribution();
        quartered.add(Arrays.stream(Oracle.values("rho")).map(rho -> rho / 4).toArray());

        assertThat(new double[] {quartered.betaShape(), quartered.betaDensity(0.4)})
                .containsExactly(Oracle.values("quartered.beta"), within(1e-8));
    }

    @Test
    void theEndsOfTheRangeHaveNoBeta() {
        RhoDistribution ends = new RhoDistribution();
        ends.add(new double[] {-1, 1});

        assertThat(ends.quantile(0.75)).isEqualTo(0.5);
        assertThat(ends.betaShape()).isNaN();
    }

    /** R reaches its degrees of freedom only to a few parts in 10,000, and has a knot at every point. */
    @ParameterizedTest
    @CsvSource({"few, 1e-4", "many, 1e-3"})
    void theSplineIsRs(String data, double tolerance) {
        SmoothingSpline spline = SmoothingSpline.fit(Oracle.values(data + ".x"), Oracle.values(data + ".y"), 5)
                .orElseThrow();

        assertThat(Arrays.stream(Oracle.values(data + ".at")).map(spline::at).toArray())
                .containsExactly(Oracle.values(data + ".fit"), within(tolerance));
    }

    @Test
    void fiveDistinctPointsAreTooFewForASpline() {
        assertThat(SmoothingSpline.fit(new double[] {1, 2, 3, 4, 5, 5}, new double[6], 5))
                .isEmpty();
    }
}
