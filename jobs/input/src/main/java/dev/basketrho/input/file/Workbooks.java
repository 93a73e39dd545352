package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Converts each sheet of an .xlsx workbook to a table. */
final class Workbooks {
    private static final long MAX_UNPACKED = 2L << 30;

    /** Every part but the sheets is held in memory. */
    private static final long MAX_OTHER_PART = 256 << 20;

    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final Pattern DATE_FORMAT =
            Pattern.compile("[^\"\\[]*(\\[[^]]*]|\"[^\"]*\")?[^\"\\[]*[dy].*", Pattern.CASE_INSENSITIVE);

    private Workbooks() {}

    static List<Table> convert(Path file, Path original, FileOptions options, IntFunction<Path> copyOfSheet)
            throws IOException {
        requireWithinLimits(file, original.toString());
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            List<Sheet> all = workbook.getSheets().toList();
            List<Sheet> sheets = all.stream()
                    .filter(sheet -> options.sheet() == null
                            ? isVisible(sheet)
                            : sheet.getName().equalsIgnoreCase(options.sheet()))
                    .toList();
            if (sheets.isEmpty()) {
                throw new BadInputException(original + ": there is no such sheet. Give " + options.prefix()
                        + "sheet one of "
                        + all.stream().map(sheet -> Excerpt.of(sheet.getName())).collect(Collectors.joining(", "))
                        + ".");
            }
            List<String> warnings = all.stream()
                    .filter(sheet -> options.sheet() == null && !isVisible(sheet))
                    .map(sheet -> original + ": the hidden sheet " + Excerpt.of(sheet.getName()) + " is left out. "
                            + options.prefix() + "sheet reads it.")
                    .toList();
            List<Table> tables = new ArrayList<>();
            for (Sheet sheet : sheets) {
                String suffix = " [" + sheet.getName() + "]";
                Path copy = copyOfSheet.apply(sheet.getIndex());
                write(sheet, workbook.isDate1904(), copy, original + suffix);
                tables.add(new Table(
                        copy,
                        original + suffix,
                        original.getFileName() + suffix,
                        "xlsx",
                        true,
                        null,
                        tables.isEmpty() ? warnings : List.of()));
            }
            return tables;
        }
    }

    private static boolean isVisible(Sheet sheet) {
        return sheet.getVisibility() == SheetVisibility.VISIBLE;
    }

    private static void write(Sheet sheet, boolean from1904, Path copy, String source) throws IOException {
        try (Stream<Row> rows = sheet.openStream();
                RowWriter out = new RowWriter(copy, source)) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                List<String> cells =
                        row.stream().map(cell -> text(cell, from1904)).collect(Collectors.toCollection(ArrayList::new));
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                Limits.requireColumns(cells.size(), source);
                out.row(row.getRowNum(), cells);
            }
        }
    }

    /** A date stays a serial number, which the reading of times knows. */
    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || !(cell.getValue() instanceof BigDecimal number)) {
            return cell == null || cell.getValue() == null ? "" : cell.getText();
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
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

    /** A zip can lie about its sizes, so after the quick check each part is unpacked once to count. */
    private static void requireWithinLimits(Path file, String source) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream().noneMatch(part -> part.getName().matches("(?i)/?xl/workbook[^/]*\\.xml"))) {
                throw new BadInputException(source
                        + ": this is a zip archive, and not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            List<? extends ZipEntry> parts = zip.stream()
                    .filter(part -> part.getName().matches("(?i).*\\.(xml|rels)"))
                    .toList();
            long total = 0;
            for (ZipEntry part : parts) {
                total += part.getSize();
                if (total > MAX_UNPACKED
                        || (part.getSize() > MAX_OTHER_PART && !part.getName().contains("worksheets/"))) {
                    throw tooLarge(source, "unpacks to over the limit of 2 GiB, or of 256 MiB for its shared text");
                }
            }
            for (ZipEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    requireAsDeclared(in, part.getSize(), source);
                }
            }
        }
    }

    private static void requireAsDeclared(InputStream part, long declared, String source) throws IOException {
        byte[] block = new byte[1 << 16];
        long length = 0;
        long sinceTag = 0;
        for (int read = part.read(block); read >= 0; read = part.read(block)) {
            for (int at = 0; at < read; at++) {
                sinceTag = block[at] == '<' ? 0 : sinceTag + 1;
            }
            length += read;
            if (length > declared || sinceTag > CsvScanner.MAX_RECORD_BYTES) {
                throw tooLarge(
                        source,
                        length > declared
                                ? "unpacks to more than it declares, past the limit"
                                : "has a cell over the limit of 1 MiB");
            }
        }
    }

    private static BadInputException tooLarge(String source, String how) {
        return new BadInputException(source + ": the workbook " + how + ". Save the receipts as CSV.");
    }
}
