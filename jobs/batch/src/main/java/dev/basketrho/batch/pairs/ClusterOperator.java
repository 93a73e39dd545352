package dev.basketrho.batch.pairs;

import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.cluster.Distances;
import dev.basketrho.core.rho.RhoRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Gathers the distances in one task, as Ward's method needs them all, and clusters the products that have a rho. */
final class ClusterOperator extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<RhoRow, Finding>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    private final int products;
    private final @Nullable Integer clusters;
    private final BitSet haveRho = new BitSet();
    private transient Distances distances;

    private ClusterOperator(int products, @Nullable Integer clusters) {
        this.products = products;
        this.clusters = clusters;
    }

    static DataStream<Finding> cluster(DataStream<RhoRow> rows, int products, @Nullable Integer clusters) {
        return rows.global()
                .transform("cluster", Finding.TYPE, new ClusterOperator(products, clusters))
                .setParallelism(1);
    }

    @Override
    public void open() {
        distances = new Distances(products);
    }

    @Override
    public void processElement(StreamRecord<RhoRow> record) {
        RhoRow row = record.getValue();
        haveRho.set(row.product());
        for (int i = 0; i < row.others().length; i++) {
            distances.setRho(row.product(), row.others()[i], row.rhos()[i]);
        }
    }

    @Override
    public void endInput() throws IOException {
        if (haveRho.cardinality() >= 2) {
            Path scratch = getContainingTask()
                    .getEnvironment()
                    .getIOManager()
                    .createChannel()
                    .getPathFile()
                    .toPath();
            Clustering clustering =
                    Clustering.of(distances.narrowedTo(haveRho.stream().toArray()), clusters, scratch);
            output.collect(new StreamRecord<>(new Finding.Clusters(clustering)));
        }
    }
}
