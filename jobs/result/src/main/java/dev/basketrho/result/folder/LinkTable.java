package dev.basketrho.result.folder;

import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfLink.Level;
import dev.basketrho.result.ShelfName;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Writes and reads the rows of shelf_links.csv. */
final class LinkTable {

    private LinkTable() {}

    static void write(List<ShelfLink> links, StoragePath folder) throws IOException {
        AnalysisFile.SHELF_LINKS.write(folder, table -> links.forEach(link -> addRow(link, table)));
    }

    private static void addRow(ShelfLink link, CsvTable table) {
        ShelfName a = link.level() == Level.BRAND ? ShelfName.NONE : link.a();
        ShelfName b = link.level() == Level.BRAND ? ShelfName.NONE : link.b();
        table.row(
                link.level().title(),
                plainName(link.a()),
                plainName(link.b()),
                link.rho(),
                link.basketsBoth(),
                link.lift(),
                link.expected(),
                a.category(),
                a.subcategory(),
                b.category(),
                b.subcategory());
    }

    private static String plainName(ShelfName name) {
        return name.subcategory().isEmpty() ? name.category() : name.subcategory();
    }

    static ShelfLink read(TableReader.Row row) {
        Level level = row.choice("level", Level.class);
        boolean isBrand = level == Level.BRAND;
        return new ShelfLink(
                level,
                new ShelfName(row.id(isBrand ? "a" : "category_a"), row.id("subcategory_a")),
                new ShelfName(row.id(isBrand ? "b" : "category_b"), row.id("subcategory_b")),
                Objects.requireNonNullElse(row.numberOrNull("rho"), Double.NaN),
                Long.parseLong(row.text("baskets_both")),
                row.number("lift"),
                row.number("expected"));
    }
}
