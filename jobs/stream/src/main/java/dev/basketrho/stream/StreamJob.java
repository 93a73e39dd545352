package dev.basketrho.stream;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.basket.BasketAssembler;
import dev.basketrho.stream.count.DailySalesKeeper;
import dev.basketrho.stream.count.DailySalesTally;
import dev.basketrho.stream.count.LabelKeeper;
import dev.basketrho.stream.count.PairCounter;
import dev.basketrho.stream.count.ProductCounter;
import dev.basketrho.stream.count.TallyOperator;
import dev.basketrho.stream.rho.ListOperator;
import dev.basketrho.stream.rho.TileOperator;
import dev.basketrho.stream.rho.UpdateOperator;
import dev.basketrho.stream.sink.RecordSinks;
import dev.basketrho.stream.source.ChunkSource;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.StateLayout;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Receipts in; counts in keyed state; rho out, as each window closes. */
public final class StreamJob {
    private StreamJob() {}

    /** The settings that the job's correctness rests on. They override the user's. */
    public static Configuration requiredConfiguration() {
        return new Configuration()
                .set(PipelineOptions.MAX_PARALLELISM, StateLayout.KEY_GROUPS)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.AUTO_GENERATE_UIDS, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
                .set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE)
                .set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    }

    public static void define(
            StreamExecutionEnvironment env, Manifest manifest, ChunkSource source, RecordSinks sinks) {
        StreamSettings settings = StreamSettings.of(manifest);
        Windows windows = settings.windows(manifest.getLatestSaleMs());

        var lines = LineReader.read(source.addTo(env), manifest);
        var baskets = BasketAssembler.assemble(lines, settings, manifest.getLatestSaleMs());

        var tallies = TallyOperator.tally(baskets);
        var pairs = PairCounter.count(tallies, windows);
        var products =
                ProductCounter.count(tallies.getSideOutput(TallyOperator.PRODUCTS), windows, settings.eligibility());
        DailySalesKeeper.keep(DailySalesTally.tally(baskets, settings.timezone()));
        LabelKeeper.keep(lines.getSideOutput(LineReader.LABELS));

        var candidates = TileOperator.refresh(pairs, products, settings, windows);
        var related = ListOperator.merge(candidates, settings);
        var updates = UpdateOperator.watch(related.getSideOutput(ListOperator.PAIRS), settings.minChange());

        sinks.write(related, "related", RelatedProducts.class);
        sinks.write(updates, "updates", RhoUpdate.class);
        sinks.write(
                lines.getSideOutput(LineReader.REJECTED).union(baskets.getSideOutput(LineReader.REJECTED)),
                "rejected",
                RejectedLine.class);
    }
}
