package dev.basketrho.batch.pairs;

import dev.basketrho.core.rho.RhoRow;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Runs the {@link TreeBuilder} in one task. */
final class ClusterOperator extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<RhoRow, Finding>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    private final int products;
    private final @Nullable Integer clusters;
    private transient TreeBuilder tree;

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
        tree = new TreeBuilder(products);
    }

    @Override
    public void processElement(StreamRecord<RhoRow> record) {
        tree.add(record.getValue());
    }

    @Override
    public void endInput() throws IOException {
        Path scratch = getContainingTask()
                .getEnvironment()
                .getIOManager()
                .createChannel()
                .getPathFile()
                .toPath();
        tree.finish(clusters, scratch).ifPresent(found -> output.collect(new StreamRecord<>(found)));
    }
}
