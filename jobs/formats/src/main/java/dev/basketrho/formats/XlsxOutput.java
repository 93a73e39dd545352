package dev.basketrho.formats;

import dev.basketrho.core.Internal;
import dev.basketrho.core.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as the sheets of an Excel workbook, each with a frozen header and filters. No cell is a formula. */
@Internal
public final class XlsxOutput {
    private static final String HEADER_COLOUR = "FFDDE5EE";

    /** Widths are in characters. */
    private static final int NARROWEST = 9;

    private static final int WIDEST_TEXT = 45;
    private static final int WIDEST_PROSE = 80;
    private static final int FILTER_BUTTON = 3;

    private final int rowsPerSheet;
    private final Consumer<String> warnings;

    public XlsxOutput(Consumer<String> warnings) {
        this(Worksheet.MAX_ROWS - 1, warnings);
    }

    XlsxOutput(int rowsPerSheet, Consumer<String> warnings) {
        this.rowsPerSheet = rowsPerSheet;
        this.warnings = warnings;
    }

    /** Closes the stream. A table with more rows than a sheet can hold continues on further sheets, such as "Products (2)". */
    public void write(List<Table> tables, OutputStream out) throws IOException {
        ByteArrayOutputStream draft = new ByteArrayOutputStream();
        List<String> dimensions = new ArrayList<>();
        try (Workbook workbook = new Workbook(draft, "basketrho", "1.0")) {
            workbook.setCompressionLevel(Deflater.BEST_SPEED);
            for (Table table : tables) {
                warnOfLongTexts(table);
                for (int first = 0; first == 0 || first < table.rows(); first += rowsPerSheet) {
                    String name = table.name() + (first == 0 ? "" : " (" + (first / rowsPerSheet + 1) + ")");
                    int rows = Math.min(rowsPerSheet, table.rows() - first);
                    try (Worksheet sheet = workbook.newWorksheet(name)) {
                        fill(sheet, table.columns(), first, rows);
                        dimensions.add(sheet.range(0, 0, rows, table.columns().size() - 1)
                                .toString());
                    }
                }
            }
        }
        XlsxArchive.repack(draft.toByteArray(), dimensions, out);
    }

    private void warnOfLongTexts(Table table) {
        for (Table.Column column : table.columns()) {
            if (column.cells().stream()
                    .anyMatch(cell -> cell instanceof String text && text.length() > CellText.LONGEST)) {
                warnings.accept(String.format(
                        Locale.ROOT,
                        "The column '%s' of the sheet '%s' has text that is cut off, because a cell holds at most %,d characters."
                                + " The result's CSV files have the whole text.",
                        column.title(),
                        table.name(),
                        CellText.LONGEST));
            }
        }
    }

    private static void fill(Worksheet sheet, List<Table.Column> columns, int first, int rows) {
        int last = columns.size() - 1;
        for (int at = 0; at <= last; at++) {
            Table.Column column = columns.get(at);
            sheet.value(0, at, CellText.of(column.title()));
            sheet.style(0, at)
                    .bold()
                    .fillColor(HEADER_COLOUR)
                    .wrapText(true)
                    .verticalAlignment("top")
                    .set();
            sheet.width(at, widthOf(column));
            for (int row = 1; row <= rows; row++) {
                Object cell = column.cells().get(first + row - 1);
                if (cell instanceof Number number) {
                    sheet.value(row, at, number);
                } else if (cell instanceof String text) {
                    sheet.value(row, at, CellText.of(text));
                }
            }
            if (rows > 0) {
                sheet.range(1, at, rows, at)
                        .style()
                        .format(formatOf(column))
                        .wrapText(column.format() == Table.Format.PROSE)
                        .verticalAlignment("top")
                        .set();
            }
        }
        sheet.freezePane(0, 1);
        sheet.setAutoFilter(0, 0, rows, last);
        sheet.repeatRows(0);
        sheet.pageOrientation("landscape");
        sheet.setFitToPage(true);
        sheet.fitToHeight((short) 0);
    }

    /** The format @ keeps a cell text even after the user has edited it. */
    private static String formatOf(Table.Column column) {
        return switch (column.format()) {
            case TEXT -> "@";
            case PROSE -> "General";
            case QUANTITY -> hasFractions(column) ? "#,##0.0" : "#,##0";
            case MONEY -> "#,##0.00";
            case SHARE -> "0.0%";
            case DECIMAL -> "0.00";
        };
    }

    private static boolean hasFractions(Table.Column column) {
        return column.cells().stream().anyMatch(cell -> cell instanceof Number number && number.doubleValue() % 1 != 0);
    }

    /** Leaves room for the longest cell, and for the title on two lines. A number that does not fit would be shown as ####. */
    private static int widthOf(Table.Column column) {
        int longest = column.cells().stream()
                .filter(Objects::nonNull)
                .mapToInt(cell -> cell instanceof Number number
                        ? lengthOf(number.doubleValue() * (column.format() == Table.Format.SHARE ? 100 : 1))
                        : cell.toString().length())
                .max()
                .orElse(0);
        int widest = column.format() == Table.Format.PROSE ? WIDEST_PROSE : WIDEST_TEXT;
        return Math.max(
                Math.max(NARROWEST, longerLineOf(column.title()) + FILTER_BUTTON), Math.min(widest, longest + 2));
    }

    /** Counts the digits and their separators, a sign, and two decimals. */
    private static int lengthOf(double number) {
        int digits = 1 + (int) Math.log10(Math.max(1, Math.abs(number)));
        return digits + (digits - 1) / 3 + "-.00".length();
    }

    /** Returns the length of the longer line, when a title is broken at the best of its spaces. */
    private static int longerLineOf(String title) {
        int least = title.length();
        for (int space = title.indexOf(' '); space >= 0; space = title.indexOf(' ', space + 1)) {
            least = Math.min(least, Math.max(space, title.length() - space - 1));
        }
        return least;
    }
}
