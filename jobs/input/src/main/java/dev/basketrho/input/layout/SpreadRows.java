package dev.basketrho.input.layout;

import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import java.util.ArrayList;
import java.util.List;

/** Takes a few rows from all over a table, for a question that its first rows cannot answer. */
final class SpreadRows {
    private static final int PLACES = 24;
    private static final int BYTES_AT_PLACE = 2 << 10;

    /** Steps of the golden ratio are uneven, so they cannot fall in with a weekly rhythm. */
    private static final double STEP = (Math.sqrt(5) - 1) / 2;

    private SpreadRows() {}

    /** A row may be wrong if a quoted field has line breaks. */
    static Cells of(Table table, char separator, int dataOffset) {
        long length = FileBytes.length(table.text()) - dataOffset;
        List<List<String>> rows = new ArrayList<>();
        for (int place = 1; place <= PLACES; place++) {
            byte[] bytes = FileBytes.read(
                    table.text(), dataOffset + (long) (place * STEP % 1 * (double) length), BYTES_AT_PLACE);
            int start = 0;
            int end = bytes.length;
            while (start < end && bytes[start] != '\n') {
                start++;
            }
            while (end > start && bytes[end - 1] != '\n') {
                end--;
            }
            if (start + 1 < end) {
                rows.addAll(
                        Cells.of(new CsvScanner(bytes, start + 1, end, 1, separator, table.numbered(), table.source()))
                                .rows());
            }
        }
        return new Cells(rows);
    }
}
