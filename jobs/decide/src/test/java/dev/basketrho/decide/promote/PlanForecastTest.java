package dev.basketrho.decide.promote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.PricePlan;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanForecastTest {
    private static PricePlan.Row row(int line, String product, String store, int day, double price, String promotion) {
        return new PricePlan.Row(line, List.of(), product, store, LocalDate.of(2025, 3, day), price, promotion);
    }

    private static PlanForecast forecast(PricePlan.Row... rows) {
        return new PlanForecast(new PricePlan(List.of(), true, List.of(rows)), new TestModel().build());
    }

    /** A row without a forecast gives -1. */
    private static double[] means(PlanForecast forecast) {
        return forecast.entries().stream()
                .mapToDouble(entry -> entry.forecast().map(Forecast::mean).orElse(-1.0))
                .toArray();
    }

    @Test
    void aRowRespondsOnlyToThePricesOfItsOwnStoreAndDate() {
        PlanForecast forecast = forecast(
                row(2, "lemonade", "a", 1, 3, ""),
                row(3, "cola", "a", 1, 0.5, "display"),
                row(4, "lemonade", "b", 1, 3, "none"),
                row(5, "lemonade", "a", 2, 1.5, "leaflet"),
                row(6, "cola", "c", 1, 1, ""),
                row(7, "tonic", "a", 1, 1, ""));

        assertThat(means(forecast))
                .containsExactly(new double[] {12.5 / 2, 25 * 64 * 1.5, 37.5, 25, -1, -1}, within(1e-6));
    }

    @Test
    void severalPricesOfOneProductAreEachForecastAndTheFirstIsInTheSums() {
        PlanForecast forecast = forecast(row(2, "cola", "", 1, 1, ""), row(3, "cola", "", 1, 2, ""));

        assertThat(means(forecast)).containsExactly(new double[] {800, 100}, within(1e-6));
        assertThat(forecast.ofRows().revenue().change()).isCloseTo(800 - 200, within(1e-6));
        assertThat(forecast.ofRows().margin().change()).isCloseTo(0 - 100, within(1e-6));
        assertThat(forecast.ofOthers().revenue().after())
                .isCloseTo(150 * Math.sqrt(0.5) + 40 * Math.pow(2, 0.25), within(1e-6));
    }
}
