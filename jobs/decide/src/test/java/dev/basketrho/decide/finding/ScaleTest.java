package dev.basketrho.decide.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Period;
import dev.basketrho.result.SalesPeriod;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleTest {
    /** The rows that span 365 days are the last year of a longer history, whose first day need not have a total. */
    @ParameterizedTest
    @CsvSource({
        "DAY,   2025-01-06, 2025-03-16, 10",
        "WEEK,  2025-01-06, 2025-03-10, 10",
        "MONTH, 2025-01-01, 2025-11-01, 11",
        "MONTH, 2025-01-31, 2025-11-30, 11",
        "MONTH, 2024-12-02, 2025-12-01, 12",
        "MONTH, 2024-05-01, 2025-04-30, 12"
    })
    void theSalesAreDividedByTheWeeksOrMonthsThatTheyCover(Period period, LocalDate first, LocalDate last, int spans) {
        DemandModel model = new DemandModel(period, 500, 0, Map.of(), List.of(""), null, Map.of());

        assertThat(Scale.spansIn(new SalesPeriod(first, last, false, true), model))
                .isEqualTo(spans);
    }
}
