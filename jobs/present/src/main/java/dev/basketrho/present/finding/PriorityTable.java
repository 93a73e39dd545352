package dev.basketrho.present.finding;

import dev.basketrho.decide.finding.Scale;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.result.folder.ResultJson;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the ranked findings as findings/priorities.csv. */
final class PriorityTable {
    private static final String HEADER =
            "rank,on_first_screen,kind,action,evidence,category,subcategory,product_ids," + WorthText.COLUMNS;

    private PriorityTable() {}

    /** Closes the stream. */
    static void write(List<Priority> ranked, Scale scale, OutputStream out) throws IOException {
        List<Priority> first = Priorities.first(ranked);
        try (CsvTable table = new CsvTable(out, List.of(HEADER.split(",", -1)))) {
            int rank = 0;
            for (Priority priority : ranked) {
                ShelfName shelf = priority.shelves().get(0);
                List<Object> cells = List.of(
                        ++rank,
                        first.contains(priority),
                        priority.kind().title(),
                        priority.actionText(),
                        priority.evidenceText(),
                        shelf.category(),
                        shelf.subcategory(),
                        ResultJson.MAPPER.writeValueAsString(priority.products().stream()
                                .map(ResultProduct::id)
                                .toList()));
                table.row(new WorthText(scale).after(cells, priority.worth()).toArray());
            }
        }
    }
}
