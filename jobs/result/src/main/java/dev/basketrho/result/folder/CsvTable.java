package dev.basketrho.result.folder;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as CSV. Numbers keep their full precision. Users' text that a spreadsheet would run as a formula gets a
 * leading apostrophe, which {@link #original} takes off again.
 */
@Internal
public final class CsvTable implements Closeable {
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@].*", Pattern.DOTALL);
    private static final Pattern SIGNED_CODE = Pattern.compile("[+\\-][\\w.\\-]*");

    /** A cell that holds a product's id. A code such as -5 or +A12 can call nothing, and is left as it is for joins. */
    public record Id(String text) {}

    private final CsvWriter csv;

    public CsvTable(OutputStream out, List<String> columns) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(columns);
    }

    public static Id id(String id) {
        return new Id(id);
    }

    /** Rounds a computed quantity or sum of money to millionths, as receipts are read, so that 3 x 0.1 is written as 0.3. */
    public static double amount(double value) {
        return Math.rint(value * Micros.ONE) / Micros.ONE + 0.0;
    }

    /** Writes a row of ids, texts, numbers and booleans. Null and NaN leave their cell empty. */
    public void row(@Nullable Object... cells) {
        String[] texts = new String[cells.length];
        Arrays.setAll(texts, at -> format(cells[at]));
        csv.writeRecord(texts);
    }

    private static String format(@Nullable Object cell) {
        if (cell instanceof Id id) {
            return isFormula(id.text) && !SIGNED_CODE.matcher(id.text).matches() ? "'" + id.text : id.text;
        } else if (cell instanceof String text) {
            return isFormula(text) ? "'" + text : text;
        } else if (cell instanceof Double number) {
            return number.isNaN() ? "" : NumberOutput.toString(number, true);
        }
        return cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
    }

    private static boolean isFormula(String text) {
        return !text.isEmpty()
                && !Character.isLetterOrDigit(text.charAt(0))
                && FORMULA.matcher(text).matches();
    }

    /** Whether a spreadsheet could run this cell, if it were written without an apostrophe. */
    public static boolean runsAsFormula(String cell) {
        return !cell.startsWith("'")
                && isFormula(cell)
                && !SIGNED_CODE.matcher(cell).matches();
    }

    static String original(String cell) {
        return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
