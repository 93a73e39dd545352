package dev.basketrho.batch.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A table being written. Numbers keep their full precision, and text stays text. */
@Internal
public final class CsvFile implements Closeable {
    private final CsvWriter csv;

    CsvFile(Place file, List<String> columns) throws IOException {
        this(file.write(), columns);
    }

    public CsvFile(OutputStream out, List<String> columns) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(columns);
    }

    /** A table of texts and numbers, behind the byte-order mark by which a spreadsheet knows UTF-8. */
    public static byte[] forSpreadsheet(List<String> columns, List<List<Object>> rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("\uFEFF".getBytes(UTF_8));
        try (CsvFile file = new CsvFile(bytes, columns)) {
            for (List<Object> row : rows) {
                Line line = file.row();
                row.forEach(cell -> line.add(cell instanceof String text ? CellText.text(text) : cell.toString()));
                line.end();
            }
        }
        return bytes.toByteArray();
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
