package dev.basketrho.cli;

import dev.basketrho.input.Exclusions;
import dev.basketrho.input.InputFiles;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ProductSmells;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.sink.FolderSinks;
import dev.basketrho.stream.source.ChunkSource;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** One run of the streaming job over files: from the options to the savepoint. */
final class StreamRun {
    private final StreamOptions options;
    private final Terminal terminal;
    private final OutputFolder output;
    private final @Nullable SavepointInfo from;
    private final StreamSettings settings;
    private final ReadOptions reading;
    private final List<Path> files;
    private final StreamFolder folder;

    StreamRun(StreamOptions options, RhoOptions rho, String defaultWindow, OutputFolder output, Terminal terminal) {
        this.options = options;
        this.terminal = terminal;
        this.output = output;
        from = options.fromSavepoint == null ? null : SavepointInfo.read(options.fromSavepoint);
        settings = options.settings(rho, defaultWindow, from == null ? StreamSettings.DEFAULTS : from.settings());
        if (from != null) {
            settings.requireCompatibleWith(from.manifest(), from.path().toString());
        }
        List<Path> notReceipts = Stream.of(
                        Stream.ofNullable(rho.products.catalog),
                        StreamFolder.NAMES.stream().map(output.path::resolve),
                        output.ownedPaths())
                .flatMap(paths -> paths)
                .toList();
        reading = options.reading.toOptions(settings.timezone());
        files = InputFiles.list(options.inputs, notReceipts, terminal::warn);
        List<Path> named = Stream.concat(options.inputs.stream(), Stream.ofNullable(options.fromSavepoint))
                .map(path -> path.toAbsolutePath().normalize())
                .toList();
        folder = new StreamFolder(output, named + "\n" + settings + "\n" + reading + "\n" + options.format);
    }

    StreamSettings settings() {
        return settings;
    }

    SavepointInfo toSavepoint(EmbeddedCluster cluster) throws Exception {
        Optional<SavepointInfo> resumePoint = folder.findResumePoint();
        SavepointInfo start = resumePoint.orElse(from);
        ReadingHistory before = start == null ? ReadingHistory.NONE : ReadingHistory.of(start.manifest());
        InputPlan plan = survey(files, reading, before, folder.convertedInput(), terminal);
        plan.requireMostlyUsable();
        if (resumePoint.isPresent()) {
            terminal.note(
                    "Resuming the interrupted run from " + resumePoint.get().path());
        } else {
            announce(plan, before);
            folder.startAfresh(from);
        }

        StreamExecutionEnvironment env = cluster.environment(checkpointDefaults(), required(start));
        StreamJob.define(
                env,
                settings.toManifest(plan.history()),
                new ChunkSource(plan.chunks()),
                new FolderSinks(output.path, options.format));
        BoundedJob job = new BoundedJob();
        long expectedLines =
                resumePoint.isPresent() ? 0 : plan.lines() + (from == null ? 0 : from.total(Total.LINES_READ));
        folder.keepSavepoint(terminal.progress(() -> describe(job.progress(), expectedLines))
                .during(() -> job.runToSavepoint(env, folder.checkpoints())));
        return SavepointInfo.read(folder.savepoint());
    }

    /** Until this is called, the same command resumes the run. */
    void markFinished() throws IOException {
        folder.markFinished();
    }

    static InputPlan survey(
            List<Path> files, ReadOptions options, ReadingHistory before, Path scratch, Terminal terminal)
            throws Exception {
        LongAdder bytes = new LongAdder();
        return terminal.progress(() -> "Surveying the input: " + Terminal.count(bytes.sum() >> 20) + " MB")
                .during(() -> InputPlan.survey(files, options, before, scratch, InputPlan.CHUNK_BYTES, bytes::add));
    }

    private void announce(InputPlan plan, ReadingHistory before) {
        terminal.note("Reading " + Terminal.count(plan.lines()) + " lines from " + Terminal.count(plan.tables())
                + (plan.tables() == 1 ? " table." : " tables."));
        plan.understood().forEach(terminal::note);
        plan.warnings().forEach(terminal::warn);
        ProductSmells.warnings(plan.products(), new Exclusions(settings.exclude()))
                .forEach(terminal::warn);
        if (before.latestSale() != Long.MIN_VALUE && plan.earliestSale() < before.latestSale()) {
            terminal.warn("the input starts at " + Instant.ofEpochMilli(plan.earliestSale())
                    + ", before the savepoint's last sale at "
                    + Instant.ofEpochMilli(before.latestSale())
                    + ". Its earlier baskets count in the first open window, and a line joins"
                    + " a basket in the savepoint only if that ended within --basket-gap of the last sale.");
        }
    }

    private Configuration checkpointDefaults() {
        return new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMinutes(1))
                // Besides saving space, this buffers a restore, which otherwise reads a local file byte by byte.
                .set(ExecutionOptions.SNAPSHOT_COMPRESSION, true)
                // A barrier waits for the windows ahead of it, and a backfill can close thousands at once.
                .set(CheckpointingOptions.CHECKPOINTING_TIMEOUT, Duration.ofDays(1))
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }

    private Configuration required(@Nullable SavepointInfo start) {
        Configuration required = StreamJob.requiredConfiguration()
                .set(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                        "file://" + folder.checkpoints().toAbsolutePath());
        if (start != null) {
            required.set(StateRecoveryOptions.SAVEPOINT_PATH, start.pointer()).addAll(start.requiredConfiguration());
        }
        return required;
    }

    private static String describe(Progress progress, long expectedLines) {
        if (progress.finished()) {
            return "Writing the savepoint";
        }
        String lines = "Counting: " + Terminal.count(progress.linesRead())
                + (expectedLines > 0 ? " of " + Terminal.count(expectedLines) : "") + " lines";
        OptionalLong closed = progress.closedBefore();
        return closed.isPresent() ? lines + ", complete to " + Instant.ofEpochMilli(closed.getAsLong()) : lines;
    }
}
