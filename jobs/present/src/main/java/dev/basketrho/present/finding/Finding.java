package dev.basketrho.present.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.CsvTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/**
 * The table of one kind of finding: what it means, what to do, and all its cases, with the strongest first.
 *
 * @param file holds its table, and gives its part of the page its name
 * @param header the columns of the table to download, joined by commas
 */
@Internal
public record Finding(AnalysisFile file, String title, String meaning, String header, List<Case> cases) {
    /** One row: the products, the evidence in words, and the same as cells. */
    public record Case(Phrase claim, String evidence, List<Object> cells) {}

    private List<String> columns() {
        return List.of(header.split(",", -1));
    }

    private static boolean holdsIds(String column) {
        return column.endsWith("_id");
    }

    /** Writes all the cases as CSV, and closes the stream. */
    public void writeTable(OutputStream out) throws IOException {
        List<String> columns = columns();
        try (CsvTable table = new CsvTable(out, columns)) {
            for (Case each : cases) {
                Object[] cells = each.cells.toArray();
                Arrays.setAll(cells, at -> holdsIds(columns.get(at)) ? CsvTable.id((String) cells[at]) : cells[at]);
                table.row(cells);
            }
        }
    }
}
