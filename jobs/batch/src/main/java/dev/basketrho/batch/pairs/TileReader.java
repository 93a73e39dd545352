package dev.basketrho.batch.pairs;

import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.core.rho.RhoView;
import java.util.List;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Sends on what the {@link RhoReader} finds in a task's shares. */
final class TileReader extends TileLoader {
    static final OutputTag<ExplainedList> CANDIDATES = new OutputTag<>("candidates", ExplainedList.TYPE);
    static final OutputTag<RhoRow> DISTANCE_ROWS = new OutputTag<>("distances", RowWire.TYPE);
    static final OutputTag<RhoRow> FILE_ROWS = new OutputTag<>("file", RowWire.TYPE);

    private static final long serialVersionUID = 1L;

    private final RhoReader reader;
    private final List<String> virtuals;

    TileReader(Scope scope, RhoReader reader, boolean listsAllPairs) {
        super(scope.totalsOf(scope.matrix()), scope.inScope(), listsAllPairs);
        this.reader = reader;
        virtuals = scope.virtuals().stream().map(VirtualProduct::id).toList();
    }

    @Override
    void read(RhoView view) {
        reader.read(view, finding -> {
            if (finding instanceof ExplainedList list) {
                output.collect(CANDIDATES, new StreamRecord<>(list));
            } else {
                emit(finding);
            }
        });
        reader.readForTree(view, row -> output.collect(DISTANCE_ROWS, new StreamRecord<>(row)));
        virtuals.forEach(virtual -> emit(Finding.Rhos.all(view, virtual, false)));
        if (listsAllPairs) {
            reader.readForFile(view, row -> output.collect(FILE_ROWS, new StreamRecord<>(row)));
        }
    }
}
