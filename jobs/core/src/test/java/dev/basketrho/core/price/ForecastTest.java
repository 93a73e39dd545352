package dev.basketrho.core.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.basketrho.core.price.ProductDemand.Noise;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastTest {
    @ParameterizedTest
    @CsvSource({"0.05", "0.4", "3", "12.5"})
    void withoutSpreadThePercentilesAreThoseOfAPoissonCountOfPurchases(double purchases) {
        PoissonDistribution count = new PoissonDistribution(purchases);

        assertThat(Forecast.of(6 * purchases, 0, new Noise(0, 6, true, 1)))
                .isEqualTo(new Forecast(
                        6 * purchases,
                        6.0 * count.inverseCumulativeProbability(0.5),
                        6.0 * count.inverseCumulativeProbability(0.1),
                        6.0 * count.inverseCumulativeProbability(0.9)));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.5", "4, 0.3", "10, 1", "20, 0.3", "26, 0.1", "400, 0.4"})
    void thePercentilesAgreeWithASimulation(double rate, double spread) {
        RandomDataGenerator random = new RandomDataGenerator(1);
        int draws = 20_000;
        int[] sold = IntStream.range(0, draws)
                .map(draw -> random.nextPoisson(rate * Math.exp(spread * random.nextGaussian())))
                .sorted()
                .toArray();

        Forecast forecast = Forecast.of(rate, 0, new Noise(spread, 1, true, 1));

        assertAbout(forecast.low(), sold[draws / 10]);
        assertAbout(forecast.median(), sold[draws / 2]);
        assertAbout(forecast.high(), sold[draws * 9 / 10]);
    }

    private static void assertAbout(double percentile, double simulated) {
        assertThat(percentile).isCloseTo(simulated, within(Math.max(1, 0.04 * simulated)));
    }

    @Test
    void anUncertainEffectWidensTheRangeButDoesNotRaiseTheMean() {
        Noise noise = new Noise(0.2, 1, true, 1.02);
        Forecast certain = Forecast.of(100, 0, noise);
        Forecast uncertain = Forecast.of(100, 0.5, noise);

        assertThat(uncertain.mean()).isEqualTo(certain.mean());
        assertThat(uncertain.low()).isLessThan(certain.low());
        assertThat(uncertain.high()).isGreaterThan(certain.high());
    }

    @Test
    void aVeryWideSpreadGivesThePercentileOfTheRate() {
        assertThat(Forecast.of(1, 20, new Noise(0, 1, true, 1)).high())
                .isCloseTo(Math.exp(1.28155 * 20), withinPercentage(1));
    }
}
