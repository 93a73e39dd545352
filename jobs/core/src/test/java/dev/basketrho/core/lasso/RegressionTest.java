package dev.basketrho.core.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.Oracle;
import dev.basketrho.core.demand.GroupSales;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressionTest {
    @ParameterizedTest
    @CsvSource({"tall, STANDARD", "wide, STANDARD", "tall, LITERAL", "wide, LITERAL"})
    void lambdaAndCoefficientsAreGlmnets(String data, LassoForm form) {
        double[] y = Oracle.values(data + ".y");
        double[] cells = Oracle.values(data + ".x");
        int width = cells.length / y.length;
        double[][] x = IntStream.range(0, y.length)
                .mapToObj(r -> Arrays.copyOfRange(cells, r * width, (r + 1) * width))
                .toArray(double[][]::new);
        double[] expected = Oracle.values(data + "." + form + ".fit");
        Regression regression = new Regression(x, y, form);

        double lambda = regression.crossValidate();
        LassoFit fit = regression.fit(lambda);

        assertThat(lambda).isCloseTo(Oracle.value(data + "." + form + ".lambda"), within(1e-8));
        assertThat(fit.intercept()).isCloseTo(expected[0], within(1e-5));
        assertThat(fit.slopes()).containsExactly(Arrays.copyOfRange(expected, 1, expected.length), within(1e-5));
    }

    @Property(tries = 300, seed = "1")
    void awkwardPricesStillGiveAnOptimalFit(@ForAll long seed, @ForAll LassoForm form) {
        Random random = new Random(seed);
        int days = 30 + random.nextInt(30);
        int products = 1 + random.nextInt(80);
        double[][] x = new double[days][products];
        for (int j = 0; j < products; j++) {
            int kind = j < 2 ? 0 : random.nextInt(6);
            int step = random.nextInt(days);
            double level = random.nextDouble(-1, 12);
            for (int r = 0; r < days; r++) {
                x[r][j] = switch (kind) {
                    case 0, 1 -> level + 0.2 * random.nextGaussian();
                    case 2 -> level;
                    case 3 -> x[r][j - 1];
                    case 4 -> x[r][j - 1] - 0.5 * x[r][j - 2];
                    default -> level + (r >= step ? 0.1 : 0);
                };
            }
        }
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> 20 - 1.5 * row[0] + 0.3 * random.nextGaussian())
                .toArray();
        double lambda = Math.pow(10, random.nextDouble(-4, 0));

        LassoFit fit = new Regression(x, y, form).fit(lambda);

        assertThat(fit.converged()).isTrue();
        assertThat(violation(x, y, fit, lambda, form)).isLessThan(1e-3 * lambda);
    }

    /** The largest miss of the optimality conditions, from the residuals. */
    private static double violation(double[][] x, double[] y, LassoFit fit, double lambda, LassoForm form) {
        int n = y.length;
        double[] residuals = IntStream.range(0, n)
                .mapToDouble(r -> y[r]
                        - fit.intercept()
                        - IntStream.range(0, x[r].length)
                                .mapToDouble(j -> x[r][j] * fit.slopes()[j])
                                .sum())
                .toArray();
        DoubleBinaryOperator miss = (gradient, beta) ->
                beta == 0 ? Math.abs(gradient) - lambda : Math.abs(gradient - Math.copySign(lambda, beta));
        double total = Arrays.stream(residuals).sum();
        double worst = form == LassoForm.LITERAL ? miss.applyAsDouble(2 * total, fit.intercept()) : Math.abs(total / n);
        for (int j = 0; j < x[0].length; j++) {
            int column = j;
            double mean = Arrays.stream(x).mapToDouble(row -> row[column]).sum() / n;
            double deviation = Math.sqrt(Arrays.stream(x)
                            .mapToDouble(row -> Math.pow(row[column] - mean, 2))
                            .sum()
                    / n);
            double product = IntStream.range(0, n)
                    .mapToDouble(r -> x[r][column] * residuals[r])
                    .sum();
            if (form == LassoForm.LITERAL) {
                worst = Math.max(worst, miss.applyAsDouble(2 * product, fit.slopes()[j]));
            } else {
                worst = Math.max(
                        worst,
                        deviation > 1e-9
                                ? miss.applyAsDouble((product - mean * total) / n / deviation, fit.slopes()[j])
                                : Math.abs(fit.slopes()[j]));
            }
        }
        return worst;
    }

    @Test
    void aConstantQuantityHasNoLambdaOfItsOwnAndNoSlopes() {
        double[][] x = IntStream.range(0, 30)
                .mapToObj(day -> new double[] {Math.sin(day), 2})
                .toArray(double[][]::new);
        double[] y = new double[30];
        Arrays.fill(y, Math.log(3));
        Regression regression = new Regression(x, y, LassoForm.STANDARD);

        assertThat(regression.crossValidate()).isNaN();
        assertThat(regression.fit(0.01).slopes()).containsOnly(0);
        assertThat(regression.fit(0.01).intercept()).isCloseTo(Math.log(3), within(1e-12));
        assertThat(GroupSales.sharedLambda(new double[] {4, Double.NaN, 1, 2, 3}))
                .isEqualTo(2.5);
    }

    @Test
    void aFitThatBreaksDownSaysSo() {
        Training rows = new Design(new double[][] {{1, 2}, {3, 5}, {4, 1}}, LassoForm.STANDARD).allRows();
        Quadratic broken = new Quadratic(new double[] {1, Double.NaN}, rows);

        assertThat(new CoordinateDescent(broken).solve(0.1)).isFalse();
    }

    @Test
    void aResponseOnSharedPredictorsGetsTheFitThatItWouldAlone() {
        Random random = new Random(1);
        double[][] x =
                Stream.generate(() -> random.doubles(12).toArray()).limit(50).toArray(double[][]::new);
        Regression shared = new Regression(x, new double[x.length], LassoForm.STANDARD);
        for (int driver = 0; driver < 4; driver++) {
            int j = driver;
            // The first response has every row, and the last has too few to share the sums.
            int[] rows =
                    IntStream.range(0, x.length).filter(row -> row % 5 >= j).toArray();
            double[][] own = Arrays.stream(rows).mapToObj(row -> x[row]).toArray(double[][]::new);
            double[] y = Arrays.stream(own)
                    .mapToDouble(row -> j - 2 * row[j] + 0.3 * random.nextGaussian())
                    .toArray();
            double lambda = shared.withResponse(rows, y).crossValidate();

            assertThat(lambda).isEqualTo(new Regression(own, y, LassoForm.STANDARD).crossValidate());
            assertThat(violation(own, y, shared.withResponse(rows, y).fit(lambda), lambda, LassoForm.STANDARD))
                    .isLessThan(1e-3 * lambda);
        }
    }
}
