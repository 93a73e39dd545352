package dev.basketrho.present.layout;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;

/** Writes layout.csv, in which the positions and the blocks are numbered through the whole shop. */
@Internal
public final class LayoutTable {
    private LayoutTable() {}

    public static void write(Result result, StoragePath folder) throws IOException {
        int position = 0;
        int blockNumber = 0;
        try (CsvTable table = AnalysisFile.LAYOUT.create(folder)) {
            for (Layout.ShelfBlocks shelf : Layout.of(new CurrentRange(result)).shelves()) {
                for (Layout.Block block : shelf.blocks()) {
                    blockNumber++;
                    for (Layout.Section section : block.sections()) {
                        for (RangeProduct placed : section.products()) {
                            ResultProduct product = placed.product();
                            table.row(
                                    ++position,
                                    CsvTable.id(product.id()),
                                    product.name(),
                                    product.category(),
                                    product.subcategory(),
                                    blockNumber,
                                    block.name(),
                                    String.join(" > ", section.values()),
                                    placed.availability().reason().orElse(""));
                        }
                    }
                }
            }
        }
    }
}
