package dev.basketrho.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.CsvTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A finding that a category manager can act on: what it is, what to do, and the products that it names, strongest first.
 *
 * @param file holds its table, and gives its part of the page its name
 * @param header the columns of the table to download, joined by commas
 */
record Finding(AnalysisFile file, String title, String meaning, String header, List<Case> cases) {
    private static final int SHOWN_AT_FIRST = 5;
    private static final int MOST_SHOWN = 25;

    /** One row: the products, the evidence in words, and the same as cells. */
    record Case(Html claim, String evidence, List<Object> cells) {}

    

    Html write() throws IOException {
        List<Html> items = cases.stream()
                .limit(MOST_SHOWN)
                .map(each -> Html.of("<li>%s<small>%s</small></li>", each.claim, each.evidence))
                .toList();
        // A spreadsheet recognises UTF-8 by the byte-order mark.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("\uFEFF".getBytes(UTF_8));
        writeTable(bytes);
        String table = Base64.getEncoder().encodeToString(bytes.toByteArray());
        String id = file.tableName();
        return Html.of(
                "<article class=\"advice\" id=\"%s\"><header><h3>%s</h3><p>%s</p><a class=\"download\" download=\"%s.csv\" href=\"data:text/csv;base64,%s\">Download the table (%s)</a></header><div>%s</div></article>",
                id,
                title,
                meaning,
                id,
                table,
                NumberText.count(cases.size(), "row"),
                Html.folded("<ul>%s</ul>", items, SHOWN_AT_FIRST, more -> more + " more"));
    }

    private List<String> columns() {
        return List.of(header.split(",", -1));
    }

    private static boolean holdsIds(String column) {
        return column.endsWith("_id");
    }

    /** Writes all the cases as CSV, and closes the stream. */
    void writeTable(OutputStream out) throws IOException {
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
