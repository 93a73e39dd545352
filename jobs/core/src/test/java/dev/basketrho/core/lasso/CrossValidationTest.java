package dev.basketrho.core.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
    @ParameterizedTest
    @CsvSource({"40, 60, 1", "60, 10, 1", "60, 10, 0.01", "30, 25, 5"})
    void itChoosesAsIfEveryFoldWereFittedAtEveryLambda(int rows, int predictors, double noise) {
        Random random = new Random(rows);
        double[] lambdas = IntStream.range(0, 100)
                .mapToDouble(step -> 3 * Math.pow(0.93, step))
                .toArray();
        for (int trial = 0; trial < 15; trial++) {
            double[][] x = IntStream.range(0, rows)
                    .mapToObj(row -> random.doubles(predictors, -2, 2).toArray())
                    .toArray(double[][]::new);
            // A weak second effect gives the error more than one dip.
            double[] y = Arrays.stream(x)
                    .mapToDouble(row -> row[0] + 0.2 * (row[1] + row[2] + row[3]) + noise * random.nextGaussian())
                    .toArray();
            Design design = new Design(x, LassoForm.STANDARD);
            double[] errors = new double[lambdas.length];
            IntStream.range(0, 10).forEach(fold -> {
                Training.Response training = new Training(design, row -> row % 10 == fold).against(y);
                CoordinateDescent descent = new CoordinateDescent(training.problem);
                for (int step = 0; step < lambdas.length; step++) {
                    descent.solve(lambdas[step]);
                    errors[step] += training.heldOutSquares();
                }
            });

            assertThat(errors[new CrossValidation(design, y, lambdas).bestStep()])
                    .isEqualTo(Arrays.stream(errors).min().orElseThrow());
        }
    }
}
