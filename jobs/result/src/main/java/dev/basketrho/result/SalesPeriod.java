package dev.basketrho.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.core.Internal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The days that the {@link ProductSales} cover.
 *
 * @param firstDay null if the sales are those of all receipts, and it is not known when these began
 * @param lastDay null if the receipts have no dates
 * @param isEstimated whether some products' units are estimated from the number of their receipt lines
 * @param hasHistory whether enough is known of the days of the sales to recognise new and seasonal products
 */
@Internal
public record SalesPeriod(
        @Nullable LocalDate firstDay, @Nullable LocalDate lastDay, boolean isEstimated, boolean hasHistory) {
    public static final SalesPeriod UNDATED = new SalesPeriod(null, null, false, false);

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

    static SalesPeriod fromJson(JsonNode json) {
        return new SalesPeriod(
                dayOf(json.path("first_day")),
                dayOf(json.path("last_day")),
                json.path("estimated").asBoolean(),
                json.path("has_history").asBoolean());
    }

    private static @Nullable LocalDate dayOf(JsonNode json) {
        return json.isTextual() ? LocalDate.parse(json.asText()) : null;
    }

    /** Fills the object {@code sales_period} of summary.json. */
    public void writeTo(ObjectNode json) {
        json.put("first_day", firstDay == null ? null : firstDay.toString())
                .put("last_day", lastDay == null ? null : lastDay.toString())
                .put("estimated", isEstimated)
                .put("has_history", hasHistory);
    }

    /** Returns words that can follow "the sales", such as "from 1 May 2024 to 30 April 2025". */
    public String inWords() {
        if (lastDay == null) {
            return "of all the receipts";
        }
        return firstDay == null
                ? "of all the receipts up to " + DAY.format(lastDay)
                : "from " + DAY.format(firstDay) + " to " + DAY.format(lastDay);
    }
}
