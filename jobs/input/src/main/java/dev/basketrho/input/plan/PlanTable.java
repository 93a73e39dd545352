package dev.basketrho.input.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.file.Tables;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The cells of a plan's file, which may have any format that receipts may have.
 *
 * @param source what to call the file in messages
 */
record PlanTable(String source, char separator, List<String> header, List<Line> lines) {
    private static final int MAX_BYTES = 100 << 20;
    private static final String SEPARATORS = ",;\t|";

    /** A row that is not blank, with a cell for each column. */
    record Line(long number, List<String> cells) {}

    /** Takes the first table of a file that has several. */
    static PlanTable read(Path file, Path scratch, Consumer<String> warnings) {
        List<Table> tables = Tables.open(file, FileOptions.DETECT, scratch);
        if (tables.isEmpty()) {
            throw empty(file.toString());
        }
        Table table = tables.get(0);
        table.warnings().forEach(warnings);
        if (tables.size() > 1) {
            warnings.accept(file + " has " + tables.size() + " tables, and only the first is read as the plan.");
        }
        long length = FileBytes.length(table.text());
        if (length > MAX_BYTES) {
            throw new BadInputException(table.source() + ": the plan is over the limit of 100 MiB. Split it by date.");
        }
        return parse(FileBytes.read(table.text(), 0, (int) length), table);
    }

    private static PlanTable parse(byte[] bytes, Table table) {
        String head = new String(bytes, 0, Math.min(bytes.length, 1 << 12), ISO_8859_1);
        int start = head.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
        char separator = table.numbered()
                ? ','
                : commonestSeparator(
                        head.substring(start).strip().lines().findFirst().orElse(""));
        CsvScanner record = new CsvScanner(bytes, start, bytes.length, 1, separator, table.numbered(), table.source());
        List<String> header = table.header();
        List<Line> lines = new ArrayList<>();
        while (record.next()) {
            if (record.filledFields() == 0 || (header == null && record.text(0).startsWith("sep="))) {
                continue;
            }
            requireWellFormed(record, header == null ? Integer.MAX_VALUE : header.size(), table.source());
            List<String> cells = record.texts();
            if (header == null) {
                header = List.copyOf(cells.subList(0, record.filledFields()));
            } else {
                lines.add(new Line(
                        record.line(),
                        IntStream.range(0, header.size())
                                .mapToObj(field -> Cells.at(cells, field))
                                .toList()));
            }
        }
        if (header == null) {
            throw empty(table.source());
        }
        return new PlanTable(table.source(), separator, header, lines);
    }

    private static char commonestSeparator(String header) {
        int commonest = SEPARATORS
                .chars()
                .boxed()
                .max(Comparator.comparingLong(
                        mark -> header.chars().filter(letter -> letter == mark).count()))
                .orElseThrow();
        return (char) commonest;
    }

    private static void requireWellFormed(CsvScanner record, int columns, String source) {
        if (record.isFaulty()) {
            throw fault(source, record.line(), record.text(0) + ". Correct the row.");
        } else if (record.quoting() == CsvScanner.Quoting.UNCLOSED || record.filledFields() > columns) {
            throw fault(
                    source,
                    record.line(),
                    "the fields do not match the header. Put quotes around a field that holds the separator, such as a price with a decimal comma.");
        }
    }

    private static BadInputException empty(String source) {
        return new BadInputException(
                source
                        + ": the plan is empty. Give it the columns product_id, date and price, and a row for each planned price.");
    }

    private static BadInputException fault(String source, long line, String causeAndRemedy) {
        return new BadInputException(source + ", line " + line + ": " + causeAndRemedy);
    }

    BadInputException fault(Line line, String causeAndRemedy) {
        return fault(source, line.number, causeAndRemedy);
    }
}
