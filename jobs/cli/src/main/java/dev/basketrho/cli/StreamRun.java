package dev.basketrho.cli;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.RunningJob;
import dev.basketrho.cli.cluster.StopSignal;
import dev.basketrho.cli.cluster.StreamEnvironment;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.kafka.KafkaSinks;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.sink.FolderSinks;
import dev.basketrho.stream.sink.RecordSinks;
import dev.basketrho.stream.source.FileSurvey;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** One run of the streaming job: from the options to the savepoint. */
final class StreamRun {
    private final StreamOptions options;
    private final Cluster cluster;
    private final Terminal terminal;
    private final OutputFolder output;
    private final @Nullable SavepointInfo from;
    private final StreamSettings settings;
    private final Catalog catalog;
    private final AlertSettings alerting;
    private final KafkaClients clients;
    private final StreamInput input;
    private final StreamFolder folder;
    private boolean readToTheEnd;
    private @Nullable String outgrown;

    /** @param toTheEnd whether even a topic is read only to its present end, and the default is one window */
    StreamRun(
            StreamOptions options,
            RhoOptions rho,
            Catalog catalog,
            boolean toTheEnd,
            ConfigFile config,
            Cluster cluster,
            OutputFolder output,
            Terminal terminal)
            throws IOException {
        this.options = options;
        this.cluster = cluster;
        this.terminal = terminal;
        this.output = output;
        this.catalog = catalog;
        from = givenSavepoint();
        settings = options.settings(
                rho, toTheEnd ? "all" : "1h", from == null ? StreamSettings.DEFAULTS : from.settings());
        if (from != null) {
            settings.requireCompatibleWith(from.manifest(), from.path().toString());
        }
        alerting = options.alerts.settings(settings, catalog);
        options.serveMetrics(cluster);
        clients = options.kafka.clients(config);
        ReadOptions reading = options.reading.toOptions(settings.timezone(), options.live.maxFuture(options.isLive()));
        List<Place> notReceipts = Stream.of(
                        Stream.ofNullable(rho.products.catalog),
                        StreamFolder.NAMES.stream().map(output.place::resolve),
                        output.ownedPlaces())
                .flatMap(places -> places)
                .toList();
        input = input(
                new StreamInput.Context(options, settings, reading, cluster.memory(), terminal),
                notReceipts,
                toTheEnd || settings.window() == null);
        folder = new StreamFolder(output, options.identity() + "\n" + settings + "\n" + reading, cluster.mode());
    }

    /** One that Flink is told to restore comes first, as that is how the Kubernetes operator upgrades a job. */
    private @Nullable SavepointInfo givenSavepoint() throws IOException {
        Place given = cluster.settings()
                .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                .map(Place::of)
                .orElse(options.fromSavepoint);
        // At a failover the savepoint may be long gone. If it is still needed, Flink says so.
        return given == null || (isRecoveredByFlink() && !given.exists()) ? null : SavepointInfo.read(given);
    }

    private boolean isRecoveredByFlink() {
        return cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION;
    }

    private StreamInput input(StreamInput.Context context, List<Place> notReceipts, boolean toTheEnd)
            throws IOException {
        if (options.readsKafka()) {
            return new KafkaInput(context, clients, !toTheEnd, !isRecoveredByFlink());
        }
        List<Place> places = options.inputs.stream().map(Place::of).toList();
        if (!options.live.follow) {
            return new FileInput(context, FileSurvey.list(places, notReceipts, terminal::warn));
        }
        if (toTheEnd) {
            throw new BadInputException(
                    "--follow never ends, so it cannot go with `run` or --window all. Use `stream`, with a window like 1h.");
        }
        return new FolderInput(context, places, notReceipts);
    }

    StreamSettings settings() {
        return settings;
    }

    /** Empty if the job has no end and is left running on a cluster. */
    Optional<SavepointInfo> toSavepoint() throws Exception {
        StreamFolder.Start start = folder.findStart(from);
        StreamInput.Plan plan = input.plan(start.savepoint(), folder.convertedInput());
        RankerSettings ranking = options.ranker.settings(settings, catalog, start.savepoint(), terminal);
        RecordSinks sinks = sinks(start);
        if (start.savepoint() != null && start.isResumed()) {
            terminal.note("Resuming the run from " + start.savepoint().path());
        } else {
            plan.announcement().run();
        }
        folder.prepare(start, sinks instanceof FolderSinks);

        StreamExecutionEnvironment env =
                StreamEnvironment.of(cluster, start.savepoint(), folder.checkpoints(), input.isEndless());
        List<String> readBefore = start.savepoint() == null
                ? List.of()
                : start.savepoint().manifest().getTopics();
        List<String> topics = Stream.concat(readBefore.stream(), plan.topics().stream())
                .distinct()
                .toList();
        StreamJob.define(env, settings.toManifest(plan.history(), topics), plan.receipts(), ranking, alerting, sinks);
        if (input.isEndless() && cluster.mode() != Cluster.Mode.EMBEDDED) {
            terminal.field("Job", env.executeAsync(StreamJob.NAME).getJobID());
            return Optional.empty();
        }
        long expectedLines = start.isResumed() || plan.lines() == 0
                ? 0
                : plan.lines() + (from == null ? 0 : from.total(Total.LINES_READ));
        folder.keepSavepoint(follow(env, expectedLines), readToTheEnd);
        return Optional.of(SavepointInfo.read(folder.savepoint()));
    }

    private RecordSinks sinks(StreamFolder.Start start) throws InterruptedException {
        Optional<KafkaSinks> topics = options.kafka.sinks(clients, options.format);
        if (topics.isEmpty()) {
            return new FolderSinks(output.place, options.format);
        }
        if (!(isRecoveredByFlink() && start.isResumed())) {
            topics.get().createTopics(options.ranker.outputs());
        }
        return topics.get();
    }

    private Place follow(StreamExecutionEnvironment env, long expectedLines) throws Exception {
        boolean ownsProcess = cluster.mode() == Cluster.Mode.EMBEDDED || cluster.mode() == Cluster.Mode.SESSION;
        try (StopSignal signal = ownsProcess ? new StopSignal() : null) {
            RunningJob job = new RunningJob(cluster, env.executeAsync(StreamJob.NAME));
            if (input.isEndless()) {
                terminal.note("Running. Ctrl-C stops with a savepoint.");
            }
            Place taken = terminal.progress(() -> describe(job, expectedLines), input.isEndless())
                    .during(() -> job.runToSavepoint(
                            folder.checkpoints(),
                            () -> signal != null && signal.isReceived(),
                            failure -> terminal.warn("the job restarts from its last checkpoint, after: "
                                    + Failures.describe(failure, false)),
                            why -> terminal.warn(why + " Counting goes on, and no more lists are sent.")));
            outgrown = job.progress().outgrown().orElse(null);
            readToTheEnd = job.progress().finished();
            return taken;
        }
    }

    /** Fails if the input had an end, and the job was stopped before it or could not give rho for all of it. */
    void requireNotCutShort() {
        if (!readToTheEnd && !input.isEndless()) {
            throw new StoppedEarlyException(folder.savepoint());
        }
        if (outgrown != null && !input.isEndless()) {
            throw new BadInputException(outgrown + " The counts are whole, in " + folder.savepoint()
                    + ": give that to `analyze`, or to --from-savepoint.");
        }
    }

    /** Until this is called on a run that reached its end, the same command resumes it. */
    void markFinished() throws IOException {
        if (readToTheEnd) {
            folder.markFinished();
        }
    }

    private static String describe(RunningJob job, long expectedLines) {
        if (job.isStopping()) {
            return "Writing the savepoint";
        }
        Progress progress = job.progress();
        String lines = "Counting: " + Terminal.count(progress.linesRead())
                + (expectedLines > 0 ? " of " + Terminal.count(expectedLines) : "") + " lines"
                + (progress.linesRejected() > 0 ? ", " + Terminal.count(progress.linesRejected()) + " rejected" : "");
        OptionalLong closed = progress.closedBefore();
        return closed.isPresent() ? lines + ", complete to " + Instant.ofEpochMilli(closed.getAsLong()) : lines;
    }
}
