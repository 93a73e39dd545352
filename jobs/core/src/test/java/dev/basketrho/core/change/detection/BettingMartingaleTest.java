package dev.basketrho.core.change.detection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BettingMartingaleTest {
    private static final int BASKETS = 200;
    private static final int RECENT = 20;

    /** The features have tails like Cauchy's, under which a chi-squared test is far off. */
    private static double evidence(Random random, double shift) {
        boolean[] isRecent = new boolean[BASKETS];
        random.ints(0, BASKETS).distinct().limit(RECENT).forEach(basket -> isRecent[basket] = true);
        double[][] columns = new double[1 + ProductEmbedding.DIMENSIONS][BASKETS];
        Arrays.fill(columns[0], 1);
        for (int c = 2; c < columns.length; c++) {
            Arrays.setAll(columns[c], basket -> Math.tan(Math.PI * random.nextDouble()));
        }
        Arrays.setAll(columns[1], basket -> random.nextGaussian() + (isRecent[basket] ? shift : 0));
        Vectors.orthonormalise(columns);
        return BettingMartingale.evidence(Arrays.copyOfRange(columns, 1, columns.length), isRecent);
    }

    @Test
    void withNoChangeTheMeanWealthIsTheStakeAndTheBoundHolds() {
        Random random = new Random(1);
        double[] wealth = IntStream.range(0, 3_000)
                .mapToDouble(trial -> Math.exp(evidence(random, 0)))
                .toArray();

        // Some of the mean lies in wins too rare to be drawn.
        assertThat(Arrays.stream(wealth).average().orElseThrow()).isBetween(0.3, 1.5);
        for (int times : List.of(10, 100)) {
            assertThat(Arrays.stream(wealth).filter(won -> won >= times).count())
                    .isLessThan(wealth.length / times);
        }
    }

    @Test
    void aShiftOfThreeStandardDeviationsInTwentyBasketsIsEnough() {
        assertThat(evidence(new Random(2), 3)).isGreaterThan(15);
    }
}
