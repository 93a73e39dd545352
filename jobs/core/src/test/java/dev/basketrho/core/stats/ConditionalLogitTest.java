package dev.basketrho.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.stats.ConditionalLogit.Choice;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConditionalLogitTest {
    @Test
    void aLogisticRegressionOnOneFlagGivesTheLogOddsOfItsTable() {
        List<Choice> table = List.of(
                new Choice(new double[][] {{1, 0, 0}, {0, 0, 0}}, new double[] {10, 90}),
                new Choice(new double[][] {{1, 1, 0}, {0, 0, 0}}, new double[] {995, 5}));

        assertThat(ConditionalLogit.fit(table, 3, 1e-12))
                .containsExactly(
                        new double[] {Math.log(10 / 90.0), Math.log(995 / 5.0) - Math.log(10 / 90.0), 0}, within(1e-6));
    }

    @Test
    void choicesInProportionToAPowerOfSalesGiveThatPower() {
        double[][] logSales = {{Math.log(1)}, {Math.log(4)}, {Math.log(9)}};

        assertThat(ConditionalLogit.fit(List.of(new Choice(logSales, new double[] {1, 2, 3})), 1, 1e-12)[0])
                .isCloseTo(0.5, within(1e-6));
    }
}
