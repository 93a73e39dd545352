package dev.basketrho.batch.pairs;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Writes rho.csv, holding one product's row at a time. Batch mode sorts its input by key, which gives the order. */
final class RhoFileWriter extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<RhoRow, Void>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    private final List<String> ids;
    private final Place folder;
    private transient @Nullable CsvTable file;
    private transient double[] row;
    private transient int product;

    private RhoFileWriter(List<String> ids, Place folder) {
        this.ids = ids;
        this.folder = folder;
    }

    static void write(DataStream<RhoRow> rows, List<String> ids, Place folder) {
        rows.keyBy(RhoRow::product, Types.INT)
                .transform("rho-file", Types.VOID, new RhoFileWriter(ids, folder))
                .setParallelism(1);
    }

    @Override
    public void open() throws IOException {
        file = AnalysisFile.RHO.create(folder);
        row = new double[ids.size()];
        Arrays.fill(row, Double.NaN);
    }

    @Override
    public void processElement(StreamRecord<RhoRow> record) {
        RhoRow part = record.getValue();
        if (part.product() != product) {
            writeRow();
            product = part.product();
        }
        for (int i = 0; i < part.others().length; i++) {
            row[part.others()[i]] = part.rhos()[i];
        }
    }

    @Override
    public void endInput() throws IOException {
        writeRow();
        requireNonNull(file).close();
        file = null;
    }

    private void writeRow() {
        for (int other = product + 1; other < row.length; other++) {
            if (!Double.isNaN(row[other])) {
                requireNonNull(file).row(CsvTable.id(ids.get(product)), CsvTable.id(ids.get(other)), row[other]);
                row[other] = Double.NaN;
            }
        }
    }

    @Override
    public void close() throws Exception {
        super.close();
        if (file != null) {
            file.close();
        }
    }
}
