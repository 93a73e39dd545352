package dev.basketrho.stream;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.basket.EagerAssembler;
import dev.basketrho.stream.basket.PatientAssembler;
import dev.basketrho.stream.basket.SilenceClock;
import dev.basketrho.stream.count.DailySalesKeeper;
import dev.basketrho.stream.count.DailySalesTally;
import dev.basketrho.stream.count.LabelKeeper;
import dev.basketrho.stream.count.PairCounter;
import dev.basketrho.stream.count.ProductCounter;
import dev.basketrho.stream.count.TallyOperator;
import dev.basketrho.stream.rho.ListOperator;
import dev.basketrho.stream.rho.TileOperator;
import dev.basketrho.stream.rho.UpdateOperator;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RecordSinks;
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
    public static final String NAME = "basketrho stream";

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

    public static void define(StreamExecutionEnvironment env, Manifest manifest, Receipts receipts, RecordSinks sinks) {
        StreamSettings settings = StreamSettings.of(manifest);
        Windows windows = settings.windows(manifest.getLatestSaleMs());

        var lines = receipts.lines(env, manifest);
        var baskets = receipts.live()
                .map(live ->
                        EagerAssembler.assemble(lines, SilenceClock.watch(lines, windows, live), settings, windows))
                .orElseGet(() -> PatientAssembler.assemble(lines, settings, manifest.getLatestSaleMs()));

        var tallies = TallyOperator.tally(baskets);
        var pairs = PairCounter.count(tallies, windows);
        var products =
                ProductCounter.count(tallies.getSideOutput(TallyOperator.PRODUCTS), windows, settings.eligibility());
        DailySalesKeeper.keep(
                DailySalesTally.tally(baskets, settings.timezone()), settings, manifest.getLatestSaleMs());
        LabelKeeper.keep(lines.getSideOutput(LineReader.LABELS));

        var candidates = TileOperator.refresh(pairs, products, settings, windows);
        var related = ListOperator.merge(candidates, settings);
        var updates = UpdateOperator.watch(related.getSideOutput(ListOperator.PAIRS), settings.minChange());

        var rejected = lines.getSideOutput(LineReader.REJECTED).union(baskets.getSideOutput(LineReader.REJECTED));

        Output.RELATED.write(related, sinks);
        Output.UPDATES.write(updates, sinks);
        Output.REJECTED.write(rejected, sinks);
    }
}
