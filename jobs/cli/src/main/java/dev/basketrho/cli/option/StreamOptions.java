package dev.basketrho.cli.option;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import dev.basketrho.run.input.StreamRequest;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.lake.StandardInput;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.RecordFormat;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the streaming job. */
@Internal
@OptionGroup("The streaming job")
public final class StreamOptions {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description =
                    "A file of receipts (CSV, Excel, JSON, Avro or Parquet, which may be compressed), a folder of such files, a Delta table, - for standard input, or kafka://HOST:PORT/TOPIC.")
    List<String> inputs;

    @Option(
            names = "--window",
            paramLabel = "D",
            description =
                    "How often results are sent and alerts can be raised, in the receipts' own time: a duration like 1h or 7d, or all for once at the end. Default: all for `run`, ${bundle:default.window} for `stream`.")
    @Nullable
    String window;

    @Option(
            names = "--horizon",
            paramLabel = "D",
            description =
                    "Compute rho and the lists from the last D of receipts only. D must be a multiple of the window. Default: none, which uses all receipts.")
    @Nullable
    String horizon;

    @Mixin
    BasketOptions baskets;

    @Option(
            names = "--min-change",
            paramLabel = "X",
            description =
                    "How far a rho or a score must move before it is sent again. Default: ${bundle:default.min-change}.")
    @Nullable
    Double minChange;

    @Option(
            names = "--format",
            defaultValue = "avro",
            paramLabel = "F",
            description = "The format of the streaming job's records: avro or jsonl. Default: ${DEFAULT-VALUE}.")
    RecordFormat format;

    @Option(
            names = "--from-savepoint",
            paramLabel = "PATH",
            description = "Add the input to the counts in this savepoint, or in the savepoint of this output folder.")
    @Nullable
    Place fromSavepoint;

    @Option(
            names = "--retract",
            description = "With --from-savepoint, take the input's baskets out of the counts instead of adding them.")
    boolean retract;

    @Mixin
    InputOptions reading;

    @Mixin
    PathOptions paths;

    @Mixin
    LiveOptions live;

    @Mixin
    CustomerOptions customers;

    @Mixin
    KafkaOptions kafka;

    @Mixin
    RankerOptions ranker;

    @Mixin
    AlertOptions alerts;

    boolean readsKafka() {
        long topics = inputs.stream().filter(KafkaAddress::isOne).count();
        if (topics > 0 && topics < inputs.size()) {
            throw new BadInputException(
                    "One run reads files or topics, not both. Count the files first, and give their savepoint to --from-savepoint.");
        }
        return topics > 0;
    }

    boolean isLive() {
        return live.follow || readsKafka();
    }

    /**
     * What these options ask of a run on a cluster.
     *
     * @param endsWithInput true for `run`, whose default is one window
     */
    public StreamRequest request(RhoOptions rho, ConfigFile config, Cluster cluster, boolean endsWithInput) {
        if (retract && fromSavepoint == null) {
            throw new BadInputException(
                    "--retract takes baskets out of a savepoint's counts. Give that savepoint with --from-savepoint.");
        }
        if (retract && isLive()) {
            throw new BadInputException(
                    "--retract reads files to their end, so it cannot go with --follow or a topic. Export the baskets to a file, and give that.");
        }
        if (inputs.contains(StandardInput.ARGUMENT)) {
            requireStandardInputUsable(cluster);
        }
        if (paths.pattern != null && readsKafka()) {
            throw new BadInputException(
                    "--path-columns takes columns from the paths of files, and a topic has none. Leave it out.");
        }
        serveMetrics(cluster);
        return new GivenRequest(this, rho, kafka.clients(config), endsWithInput);
    }

    private void requireStandardInputUsable(Cluster cluster) {
        if (live.follow) {
            throw new BadInputException(
                    "Standard input is read to its end before the job starts, so it cannot go with --follow. Write the receipts to a followed folder, or send them to a topic.");
        }
        if (cluster.mode() != Cluster.Mode.EMBEDDED && cluster.mode() != Cluster.Mode.SESSION) {
            throw new BadInputException(
                    "In application mode the command runs in the JobManager, which has no standard input. Save the receipts where the cluster can read them, and give that path.");
        }
    }

    private void serveMetrics(Cluster cluster) {
        if (live.metricsPort == null) {
            return;
        }
        if (!(cluster instanceof EmbeddedCluster embedded)) {
            throw new BadInputException(
                    "--metrics-port is for an embedded run. Set up the Prometheus reporter in the cluster's configuration.");
        }
        embedded.serveMetrics(Checks.inRange("--metrics-port", live.metricsPort, 1, 65_535));
    }

    StreamSettings settings(RhoOptions rho, String defaultWindow, StreamSettings inherited) {
        Duration size = windowSize(window == null ? defaultWindow : window);
        return baskets.applyTo(inherited, rho)
                .streaming(
                        live.retention(isLive(), inherited.retention()),
                        horizon(size, inherited.horizon()),
                        size,
                        minChange == null
                                ? inherited.minChange()
                                : Checks.inRange("--min-change", minChange, 0.0, 2.0));
    }

    private @Nullable Duration horizon(@Nullable Duration windowSize, @Nullable Duration inherited) {
        Duration length =
                horizon == null ? inherited : horizon.equals("none") ? null : Checks.duration("--horizon", horizon);
        if (length != null
                && (length.isZero() || (windowSize != null && length.toMillis() % windowSize.toMillis() != 0))) {
            throw new BadInputException("--horizon " + Durations.format(length)
                    + " is not a multiple of the --window. Give one that is, like --window 7d --horizon 28d.");
        }
        return length;
    }

    private static @Nullable Duration windowSize(String text) {
        if (text.equals("all")) {
            return null;
        }
        Duration size = Checks.duration("--window", text);
        if (size.isZero()) {
            throw new BadInputException("--window is " + text + ". Give at least 1s, or all.");
        }
        return size;
    }
}
