package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the products' names and shelves. */
@Internal
@OptionGroup("The catalog")
public class CatalogOptions {
    @Option(
            names = "--catalog",
            paramLabel = "FILE",
            description =
                    "A table of the products, with product_id and any of name, category, subcategory and brand. It makes the recommendations much better.")
    @Nullable
    public Place catalog;

    @Option(
            names = "--catalog-column",
            split = ",",
            paramLabel = "COLUMN=NAME",
            description = "Say which of the catalog's columns has which role, as in category=Department.")
    @Nullable
    Map<Column, String> columns;

    @Option(
            names = "--catalog-separator",
            paramLabel = "C",
            description = "The character between the catalog's fields, or tab or space.")
    @Nullable
    String separator;

    @Option(
            names = "--catalog-encoding",
            paramLabel = "E",
            description = "The catalog's character encoding, such as windows-1250.")
    @Nullable
    String encoding;

    @Option(
            names = "--catalog-sheet",
            paramLabel = "NAME",
            description = "The sheet of the workbook that holds the catalog.")
    @Nullable
    String sheet;

    public Catalog readCatalog(Terminal terminal) throws IOException {
        if (catalog == null) {
            return Catalog.NONE;
        }
        Map<Column, List<String>> named = new EnumMap<>(Column.class);
        Objects.<Map<Column, String>>requireNonNullElse(columns, Map.of())
                .forEach((column, name) -> named.put(column, List.of(name)));
        try (LocalCopies copies = new LocalCopies()) {
            Catalog read = Catalog.read(
                    copies.of(catalog),
                    new FileOptions(Checks.encoding("--catalog-encoding", encoding), sheet, "--catalog-"),
                    new LayoutOptions(Checks.separator("--catalog-separator", separator), null, named, false),
                    copies.scratch(),
                    warning -> terminal.warn(copies.reword(warning)));
            read.understood().forEach(line -> terminal.note(copies.reword(line)));
            return read;
        }
    }
}
