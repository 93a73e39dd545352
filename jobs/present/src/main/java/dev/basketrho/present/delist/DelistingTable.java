package dev.basketrho.present.delist;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.folder.CsvTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the table of {@code delist --out}: the products that are cut, and then those that gain. */
@Internal
public final class DelistingTable {
    private static final List<String> COLUMNS = List.of(
            "product_id",
            "name",
            "action",
            "units",
            "units_after",
            "revenue",
            "revenue_after",
            "margin",
            "margin_after");

    private DelistingTable() {}

    /** Leaves the money empty for a product without a price, and the margin for one without a cost. */
    public static void write(Delisting delisting, OutputStream out) throws IOException {
        try (CsvTable table = new CsvTable(out, COLUMNS)) {
            delisting.cuts().forEach(cut -> addRow(cut.product(), "cut", 0, table));
            delisting
                    .gains()
                    .forEach(gain ->
                            addRow(gain.product(), "keep", gain.product().units() + gain.units(), table));
        }
    }

    private static void addRow(RangeProduct product, String action, double unitsAfter, CsvTable table) {
        table.row(
                CsvTable.id(product.id()),
                product.product().name(),
                action,
                product.units(),
                unitsAfter,
                CsvTable.amount(product.units() * product.price()),
                CsvTable.amount(unitsAfter * product.price()),
                CsvTable.amount(product.units() * product.margin()),
                CsvTable.amount(unitsAfter * product.margin()));
    }
}
