package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses among a workbook's sheets, and writes their cells as text, whatever the workbook's format. */
final class Sheets {
    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final Pattern DATE_FORMAT =
            Pattern.compile("[^\"\\[]*(\\[[^]]*]|\"[^\"]*\")?[^\"\\[]*[dy].*", Pattern.CASE_INSENSITIVE);

    /** Writes one sheet's rows. */
    interface Content {
        void writeTo(RowWriter out, String source) throws IOException;
    }

    /** A sheet that has not been read yet. */
    record Sheet(int index, String name, boolean isVisible, Content content) {}

    private Sheets() {}

    static List<Table> convert(
            List<Sheet> all, String format, Origin workbook, FileOptions options, IntFunction<Path> copyOfSheet)
            throws IOException {
        List<Sheet> sheets = all.stream()
                .filter(sheet ->
                        options.sheet() == null ? sheet.isVisible : sheet.name.equalsIgnoreCase(options.sheet()))
                .toList();
        if (sheets.isEmpty()) {
            throw new BadInputException(workbook + ": there is no such sheet. Give " + options.prefix()
                    + "sheet one of "
                    + all.stream().map(sheet -> Excerpt.of(sheet.name)).collect(Collectors.joining(", ")) + ".");
        }
        List<String> warnings = all.stream()
                .filter(sheet -> options.sheet() == null && !sheet.isVisible)
                .map(sheet -> workbook + ": the hidden sheet " + Excerpt.of(sheet.name) + " is left out. "
                        + options.prefix() + "sheet reads it.")
                .toList();
        List<Table> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            Origin origin = workbook.part(sheet.name);
            Path copy = copyOfSheet.apply(sheet.index);
            try (RowWriter out = new RowWriter(copy, origin.source())) {
                sheet.content.writeTo(out, origin.source());
            }
            tables.add(new Table(
                    copy, origin.source(), origin.name(), format, true, null, tables.isEmpty() ? warnings : List.of()));
        }
        return tables;
    }

    static void writeRow(RowWriter out, int number, List<String> cells, String source) throws IOException {
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        Limits.requireColumns(filled, source);
        out.row(number, cells.subList(0, filled));
    }

    /** A date stays a serial number, which the reading of times knows. */
    static String text(BigDecimal number, String format, boolean from1904) {
        boolean shifted = from1904
                && number.compareTo(BigDecimal.ONE) >= 0
                && DATE_FORMAT.matcher(format).matches();
        String text = RowWriter.text(
                shifted ? number.add(BigDecimal.valueOf(DAYS_FROM_1900_TO_1904)) : number.round(new MathContext(15)));
        // A format of zeros is how a sheet shows an id's leading zeros.
        return format.matches("0{2,30}") && text.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - text.length())) + text
                : text;
    }
}
