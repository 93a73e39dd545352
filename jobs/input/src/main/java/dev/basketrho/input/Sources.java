package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.file.Tables;
import dev.basketrho.input.layout.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens a file as the tables that fit a purpose. */
final class Sources {
    /** A table that has something in it. */
    record Source(Table table, Layout layout) {}

    private Sources() {}

    /** A workbook's sheets of notes or totals are left out with a warning, as long as one sheet fits. */
    static List<Source> open(
            Path file,
            FileOptions options,
            Path scratch,
            Function<Table, Optional<Layout>> detector,
            Consumer<String> warnings) {
        List<Source> sources = new ArrayList<>();
        Map<Table, BadInputException> unfit = new LinkedHashMap<>();
        for (Table table : Tables.open(file, options, scratch)) {
            table.warnings().forEach(warnings);
            try {
                detector.apply(table).ifPresent(layout -> sources.add(new Source(table, layout)));
            } catch (BadInputException e) {
                unfit.put(table, e);
            }
        }
        // A list of words can pass for baskets, so it yields to sheets with a header.
        if (sources.stream().anyMatch(source -> !source.layout.stored().getBasketPerLine())) {
            sources.stream()
                    .filter(source -> source.layout.stored().getBasketPerLine())
                    .forEach(source -> warnings.accept(leftOut(source.table)));
            sources.removeIf(source -> source.layout.stored().getBasketPerLine());
        }
        if (sources.isEmpty() && !unfit.isEmpty()) {
            throw Collections.max(
                            unfit.entrySet(),
                            Comparator.comparingLong(
                                    sheet -> FileBytes.length(sheet.getKey().text())))
                    .getValue();
        }
        unfit.keySet().forEach(table -> warnings.accept(leftOut(table)));
        return sources;
    }

    private static String leftOut(Table sheet) {
        return sheet.source() + ": the sheet lacks the columns that are needed, and is left out.";
    }
}
