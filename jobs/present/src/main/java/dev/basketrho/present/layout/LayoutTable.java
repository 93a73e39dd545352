package dev.basketrho.present.layout;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;

/** Writes layout.csv. */
@Internal
public final class LayoutTable {
    private LayoutTable() {}

    public static void write(Layout layout, StoragePath folder) throws IOException {
        try (CsvTable table = AnalysisFile.LAYOUT.create(folder)) {
            for (Layout.Place place : layout.places()) {
                ResultProduct product = place.product().product();
                table.row(
                        place.position(),
                        CsvTable.id(product.id()),
                        product.name(),
                        product.category(),
                        product.subcategory(),
                        place.block(),
                        place.blockName(),
                        place.section(),
                        place.product().availability().reason().orElse(""));
            }
        }
    }
}
