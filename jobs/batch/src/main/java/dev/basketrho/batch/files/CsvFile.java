package dev.basketrho.batch.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.basketrho.stream.place.Place;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A table being written. Numbers keep their full precision, and text stays text. */
public final class CsvFile implements Closeable {
    private final CsvWriter csv;

    CsvFile(Place file, List<String> columns) throws IOException {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file.write());
        csv.writeRecord(columns);
    }

    public Line row() {
        return new Line();
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    /** One row, written when it ends. */
    public final class Line {
        private final List<String> cells = new ArrayList<>();

        public Line id(String id) {
            return add(CellText.id(id));
        }

        public Line text(String text) {
            return add(CellText.text(text));
        }

        public Line number(long number) {
            return add(Long.toString(number));
        }

        /** NaN, for no value, leaves the cell empty. */
        public Line number(double number) {
            return add(Double.isNaN(number) ? "" : NumberOutput.toString(number, true));
        }

        public Line number(BigDecimal number) {
            return add(number.toPlainString());
        }

        public void end() {
            csv.writeRecord(cells);
        }

        private Line add(String cell) {
            cells.add(cell);
            return this;
        }
    }
}
