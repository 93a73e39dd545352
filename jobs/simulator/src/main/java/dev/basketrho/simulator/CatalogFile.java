package dev.basketrho.simulator;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes the catalog, and gives each product a cost. */
final class CatalogFile {
    private static final List<String> VARIANT_COLUMNS = List.of("variant", "scent", "flavour", "shade");

    private CatalogFile() {}

    static void write(Assortment assortment, Random random, Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            List<String> header = new ArrayList<>(List.of("product_id", "name", "category", "subcategory", "brand"));
            header.addAll(VARIANT_COLUMNS);
            header.addAll(List.of("size", "price", "cost"));
            csv.writeRecord(header);
            for (Item item : assortment.items()) {
                List<String> row =
                        new ArrayList<>(List.of(item.id(), item.name(), item.category(), item.shelf(), item.brand()));
                VARIANT_COLUMNS.forEach(column -> row.add(item.attributes().variantIn(column)));
                long cost = Math.round(item.listCents() * (1 - margin(item, assortment, random)));
                row.addAll(List.of(item.attributes().size(), amount(item.listCents()), amount(cost)));
                csv.writeRecord(row);
            }
        }
    }

    /** A shelf's last brand is the shop's own label. Its margin is high enough that a discount on it can pay. */
    private static double margin(Item item, Assortment assortment, Random random) {
        List<Item> shelf = assortment.on(item.shelf());
        boolean isOwnLabel = item.brand().equals(shelf.get(shelf.size() - 1).brand());
        return isOwnLabel ? random.nextDouble(0.6, 0.75) : random.nextDouble(0.3, 0.45);
    }

    static String amount(long cents) {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }
}
