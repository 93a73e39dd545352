package dev.basketrho.result.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.basketrho.avro.Alert;
import dev.basketrho.result.ResultProduct;
import java.time.Instant;
import java.util.List;

/** The alerts as rows of alerts.csv. A cell cannot hold a list, so the further products are a JSON array. */
final class AlertTable {
    private AlertTable() {}

    static void write(Alert alert, ResultProduct product, CsvTable table) {
        table.row(
                alert.getWindowEnd(),
                alert.getAlertId(),
                alert.getKind(),
                CsvTable.id(alert.getProductId()),
                alert.getRelatedId() == null ? null : CsvTable.id(alert.getRelatedId()),
                alert.getRhoBefore(),
                alert.getRhoAfter(),
                alert.getMessage(),
                ResultJson.MAPPER.valueToTree(alert.getAlso()).toString(),
                alert.getBasketsPerWeek(),
                product.category(),
                product.subcategory());
    }

    static Alert read(TableReader.Row row) {
        try {
            return new Alert(
                    Instant.parse(row.text("window_end")),
                    row.text("alert_id"),
                    row.text("kind"),
                    row.id("product_id"),
                    row.text("related_id").isEmpty() ? null : row.id("related_id"),
                    row.numberOrNull("rho_before"),
                    row.numberOrNull("rho_after"),
                    row.text("message"),
                    List.of(ResultJson.MAPPER.readValue(row.text("also"), String[].class)),
                    row.numberOrNull("baskets_per_week"));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
