package dev.basketrho.batch.files;

import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.CsvTable;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Writes a {@link CsvTable} one cell at a time. */
@Internal
public final class CsvFile implements Closeable {
    private final CsvTable table;

    CsvFile(CsvTable table) {
        this.table = table;
    }

    public Line row() {
        return new Line();
    }

    @Override
    public void close() throws IOException {
        table.close();
    }

    /** One row, which is written when it ends. */
    public final class Line {
        private final List<Object> cells = new ArrayList<>();

        public Line id(String id) {
            return add(CsvTable.id(id));
        }

        public Line text(String text) {
            return add(text);
        }

        public Line number(long number) {
            return add(number);
        }

        public Line number(double number) {
            return add(number);
        }

        public Line number(BigDecimal number) {
            return add(number);
        }

        public void end() {
            table.row(cells.toArray());
        }

        private Line add(Object cell) {
            cells.add(cell);
            return this;
        }
    }
}
