package dev.basketrho.decide.promote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.price.PricePlan;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannedFlagsTest {
    /** The cola sells 100 at its usual price, and half as much again with a promotion. */
    @ParameterizedTest
    @CsvSource({"1,150", "1.0,150", "TRUE,150", "yes,150", "0,100", "0.0,100", "no,100"})
    void aPlansFlagMeansWhatItDoesOnAReceipt(String flag, double units) {
        TestModel model = new TestModel();
        model.kind = "yes";
        ModelledRange range = model.build();
        PricePlan.Row row = new PricePlan.Row(2, List.of(), "cola", "", LocalDate.of(2025, 3, 1), 2, flag);

        PlanForecast forecast = new PlanForecast(new PricePlan(List.of(), false, List.of(row)), range);

        assertThat(range.kindNamed(flag)).isPresent();
        assertThat(forecast.entries().get(0).forecast().orElseThrow().mean()).isCloseTo(units, within(1e-6));
    }
}
