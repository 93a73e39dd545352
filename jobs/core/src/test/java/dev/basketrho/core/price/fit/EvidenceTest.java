package dev.basketrho.core.price.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class EvidenceTest {
    private static final int SIZE = 4;

    private final Evidence evidence = Evidence.none(SIZE);
    private final RealMatrix covariance;
    private final double[] mean;

    EvidenceTest() {
        Random random = new Random(1);
        double[][] design = new double[10][];
        for (int row = 0; row < design.length; row++) {
            design[row] = random.doubles(SIZE, -1, 2).toArray();
        }
        RealMatrix precision =
                MatrixUtils.createRealMatrix(design).transposeMultiply(MatrixUtils.createRealMatrix(design));
        double[] score = random.doubles(SIZE, -5, 5).toArray();
        for (int row = 0; row < SIZE; row++) {
            System.arraycopy(precision.getRow(row), 0, evidence.rows()[row], 0, SIZE);
            evidence.rows()[row][SIZE] = score[row];
        }
        covariance = MatrixUtils.inverse(precision);
        mean = covariance.operate(score);
    }

    @Test
    void theMeanAndTheVariancesAreThoseOfTheInverseMatrix() {
        assertThat(evidence.mean()).containsExactly(mean, within(1e-10));
        for (int at = 0; at < SIZE; at++) {
            assertThat(evidence.variance(at)).isCloseTo(covariance.getEntry(at, at), within(1e-10));
        }
    }

    @Test
    void scatterKeepsTheMeanAndAddsToTheVariances() {
        double[] deviations = {0.1, 0.5, 1, 3};

        Evidence scattered = evidence.withScatter(deviations);

        assertThat(scattered.mean()).containsExactly(mean, within(1e-10));
        for (int at = 0; at < SIZE; at++) {
            assertThat(scattered.variance(at))
                    .isCloseTo(covariance.getEntry(at, at) + deviations[at] * deviations[at], within(1e-10));
        }
    }

    @Test
    void eliminationLeavesTheMarginalDistributionOfTheRest() {
        Evidence rest = evidence.eliminate(2);

        assertThat(rest.variance(1)).isCloseTo(covariance.getEntry(3, 3), within(1e-10));
        assertThat(evidence.backSubstitute(rest.mean())).containsExactly(mean, within(1e-10));
    }
}
