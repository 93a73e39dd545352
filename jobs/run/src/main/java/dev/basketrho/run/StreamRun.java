package dev.basketrho.run;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.JobSettings;
import dev.basketrho.cli.cluster.JobWatch;
import dev.basketrho.cli.cluster.RunFailedException;
import dev.basketrho.cli.cluster.RunningJob;
import dev.basketrho.cli.cluster.StopSignal;
import dev.basketrho.cli.cluster.StreamEnvironment;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.folder.Replacement;
import dev.basketrho.run.console.Failures;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.Inheritance;
import dev.basketrho.run.folder.InputStamp;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.folder.RunFingerprint;
import dev.basketrho.run.folder.SavedStates;
import dev.basketrho.run.folder.StartFinder;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.run.folder.Submission;
import dev.basketrho.run.input.GivenCatalog;
import dev.basketrho.run.input.StreamInput;
import dev.basketrho.run.input.StreamRequest;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.books.LedgerReport;
import dev.basketrho.stream.catalog.CatalogSource;
import dev.basketrho.stream.catalog.JobCatalog;
import dev.basketrho.stream.customer.CustomerSettings;
import dev.basketrho.stream.job.Pipeline;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StoredIds;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** One run of the streaming job: from the request to the savepoint. */
@Internal
public final class StreamRun {
    private final StreamRequest asked;
    private final Cluster cluster;
    private final Terminal terminal;
    private final OutputFolder output;
    private final StreamFolder folder;
    private final @Nullable SavepointInfo from;

    /** The savepoint that was named and does not exist, where Flink may not need it. */
    private final @Nullable Place gone;

    private final StreamSettings settings;
    private final AlertSettings alerts;
    private final CustomerSettings customers;
    private final GivenCatalog catalog;

    private final StreamInput input;
    private final String fingerprint;
    private final List<String> conditions;
    private final boolean respellsIds;
    private final LedgerReport reportedBefore;

    /** These settings tell the job where to leave its last results, if an analysis follows it. */
    private Configuration cacheSettings = new Configuration();

    private boolean readToTheEnd;
    private boolean lostRecords;
    private @Nullable String outgrown;

    /** Refuses a bad request, and reads no receipts yet. */
    public StreamRun(StreamRequest asked, GivenCatalog catalog, Cluster cluster, OutputFolder output, Terminal terminal)
            throws IOException {
        this.asked = asked;
        this.cluster = cluster;
        this.terminal = terminal;
        this.output = output;
        this.catalog = catalog;
        folder = new StreamFolder(output);
        // One that Flink is told to restore comes first, as that is how the Kubernetes operator upgrades a job.
        Place given = cluster.settings()
                .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                .map(Place::of)
                .or(asked::fromSavepoint)
                .orElse(null);
        // At a failover it may be long gone, and a last-state upgrade names one that never was.
        boolean mayBeRecovered = isRecoveredByFlink()
                && (folder.unfinished().isPresent()
                        || cluster.settings().contains(StateRecoveryOptions.SAVEPOINT_PATH));
        boolean isGone = given != null && mayBeRecovered && !given.exists();
        gone = isGone ? given : null;
        from = given == null || isGone ? null : SavedStates.read(given);
        Optional<StreamSettings> inherited = isGone
                ? folder.unfinished().flatMap(RunFingerprint::settingsIn)
                : Optional.ofNullable(from).map(SavepointInfo::settings);
        settings = asked.settings(inherited.orElse(StreamSettings.DEFAULTS));
        if (inherited.isPresent()) {
            settings.requireCompatibleWith(inherited.get(), (from == null ? output.place : from.path()).toString());
        }

        reportedBefore = from == null ? new LedgerReport() : LedgerReport.in(from);
        alerts = asked.alerting(settings);
        customers = asked.customers();
        ReadOptions reading = asked.reading(settings.timezone()).withBasketGap(settings.basketGap());
        conditions = reading.layout().conditions();
        respellsIds = reading.layout().allows(Rule.ID_SPELLING);
        requireSameRows();
        List<Place> notReceipts = Stream.of(
                        asked.catalog().flatMap(CatalogSource::file).stream(),
                        StreamFolder.NAMES.stream().map(output.place::resolve),
                        output.ownedPlaces())
                .flatMap(places -> places)
                .toList();
        input = StreamInput.of(
                new StreamInput.Context(asked, settings, reading, cluster.memory(), terminal),
                notReceipts,
                isRecoveredByFlink());
        if (!input.isEndless()) {
            catalog.require();
        }
        fingerprint = RunFingerprint.of(asked.identity(), settings, reading);
    }

    /** Forgetting --where would mix other stores into one store's counts. */
    private void requireSameRows() {
        if (from == null) {
            return;
        }
        List<String> before = from.manifest().getWhere();
        if (!before.isEmpty() && conditions.isEmpty()) {
            throw new BadInputException(from.path() + " was counted with "
                    + before.stream()
                            .map(condition -> "--where " + Excerpt.forShell(condition))
                            .collect(Collectors.joining(" "))
                    + ". Give that again, or other conditions, or count again from the receipts.");
        }
        if (!before.equals(conditions)) {
            terminal.warn(
                    "the savepoint was counted with " + (before.isEmpty() ? "no" : "another")
                            + " --where. The baskets that are already counted are kept, and the new conditions apply only to the new input.");
        }
    }

    private boolean isRecoveredByFlink() {
        return cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION;
    }

    /** Returns what the ledger has found since the savepoint that the run was given. */
    public LedgerReport ledgerReport(SavepointInfo savepoint) throws IOException {
        return LedgerReport.in(savepoint).since(reportedBefore);
    }

    public StreamSettings settings() {
        return settings;
    }

    /** Runs the job until its input ends or it is stopped. Empty if it has no end, and is left running on a cluster. */
    public Optional<SavepointInfo> run() throws Exception {
        Optional<Place> kept = toSavepoint();
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        requireNotCutShort(kept.get());
        if (folder.isReplacing()) {
            // A savepoint that cannot be read must not replace one that can.
            SavepointInfo.read(kept.get());
            folder.replaceEarlierRun(kept.get());
        }
        SavepointInfo savepoint = SavepointInfo.read(folder.savepoint());
        markFinished();
        return Optional.of(savepoint);
    }

    /** A savepoint, and what the analysis found in it. */
    public record Analysed(SavepointInfo savepoint, Analysis.Outcome outcome) {}

    /** Runs the job to the end of its input, and then the analysis. Until both are done, the same command resumes. */
    public Analysed runAndAnalyse(AnalysisSettings analysis) throws Exception {
        try (RunCache cache = new RunCache()) {
            cacheSettings = cache.open();
            return runAndAnalyse(analysis, cache);
        }
    }

    private Analysed runAndAnalyse(AnalysisSettings analysis, RunCache cache) throws Exception {
        Place kept = toSavepoint().orElseThrow();
        requireNotCutShort(kept);
        SavepointInfo savepoint = SavepointInfo.read(kept);
        List<Replacement.Step> replacement = folder.replacementOfEarlierRun(kept);
        Analysis.Outcome outcome = AnalysisRun.run(
                new Analysis(savepoint, catalog.require(RankerHistory.of(savepoint)), analysis, cache),
                cluster,
                output,
                terminal,
                replacement);
        markFinished();
        return new Analysed(replacement.isEmpty() ? savepoint : SavepointInfo.read(folder.savepoint()), outcome);
    }

    /** Returns where the savepoint is, or nothing if the job is left running on a cluster. */
    private Optional<Place> toSavepoint() throws Exception {
        String inputs = InputStamp.of(from, input.files());
        StartFinder.Request request =
                new StartFinder.Request(fingerprint, from, inputs, input.isEndless(), output.overwrite);
        PreparedJob job = prepare(request);
        if (input.isEndless() && cluster.mode() != Cluster.Mode.EMBEDDED) {
            terminal.field("Job", submit(job.env, job.start).getJobID());
            return Optional.empty();
        }
        Place taken = follow(job.env, job.start, job.expectedLines);
        return Optional.of(folder.keepSavepoint(taken, readToTheEnd));
    }

    /** A job that is defined, and whose folder is ready for it. {@code expectedLines} is 0 if that is not known. */
    private record PreparedJob(StreamExecutionEnvironment env, StreamFolder.Start start, long expectedLines) {}

    private PreparedJob prepare(StartFinder.Request request) throws Exception {
        StreamFolder.Start start = new StartFinder(folder, cluster, terminal).find(request);
        try {
            return prepare(request, start);
        } catch (Exception e) {
            SavepointInfo state = start.savepoint();
            if (!isRecoveredByFlink()
                    || state == null
                    || state.path().resolve(SavepointInfo.METADATA_FILE).exists()) {
                throw e;
            }
            // At a failover the recovered job is already running, and each new checkpoint deletes the last.
            BadInputException refusal =
                    new BadInputException(state.path() + " was deleted while it was read. Give the command again.", e);
            return prepare(request, new StreamFolder.Start(null, true, false, refusal));
        }
    }

    private PreparedJob prepare(StartFinder.Request request, StreamFolder.Start start) throws Exception {
        if (start.savepoint() != null && isRecoveredByFlink()) {
            settings.requireCompatibleWith(
                    start.savepoint().settings(), start.savepoint().path().toString());
        }
        boolean isSameCommand = folder.unfinished().equals(Optional.of(fingerprint));
        if (asked.retracts() && start.isResumed() && !isSameCommand) {
            throw new BadInputException(
                    folder + " holds a live or unfinished run, whose only savepoint a retraction there would replace"
                            + " before it is done. Give another --out, or add --overwrite to replace that run's records too.");
        }
        Inheritance inherited = Inheritance.of(request, start, folder, isRecoveredByFlink());
        StreamInput.Plan plan = input.plan(start.savepoint(), inherited, folder.convertedInput());
        Exclusions exclusions = new Exclusions(settings.exclude());
        CountedIds counted = StoredIds.of(start.savepoint(), respellsIds).plus(plan.products());
        JobCatalog products = input.isEndless()
                ? catalog.watched(counted, exclusions, start.savepoint(), inherited.ranker(), terminal)
                : catalog.fixed(counted, exclusions, inherited.ranker(), terminal);
        RankerSettings ranking = asked.ranking(settings, inherited.ranker().weighedFrom());
        if (inherited.ranker().hadCatalog() && !products.isPresent()) {
            terminal.warn(
                    "the savepoint's lists were made with a catalog, and this run has none, so the lists will get worse, and products that it ruled out or replaced will return. Give the --catalog again.");
        }
        RecordOutput records =
                RecordOutput.of(asked, folder, start, ranking.listsRare(), isRecoveredByFlink(), terminal);
        if (start.savepoint() != null && start.isResumed()) {
            if (gone != null) {
                terminal.warn(
                        gone
                                + " does not exist, so the job continues from its newest checkpoint. That is right after a failover. If you meant to go back to a savepoint, check its path.");
            }
            terminal.note("Resuming the run from " + start.savepoint().path());
        } else {
            plan.announcement().run();
            if (start.savepoint() != null) {
                terminal.note(
                        "The savepoint has " + Terminal.count(start.savepoint().total(Total.LINES_READ))
                                + " lines from earlier runs. The totals that follow include them.");
            }
        }

        if (start.savepoint() != null) {
            JobSettings.overruledBackend(cluster, start.savepoint()).ifPresent(terminal::warnOnce);
        }
        StreamExecutionEnvironment env =
                StreamEnvironment.of(cluster, start.savepoint(), folder.checkpoints(), input.isEndless(), plan.lines());
        env.configure(cacheSettings);
        Pipeline.define(
                        env,
                        settings,
                        plan.history().under(conditions),
                        inherited.topicsWith(plan.topics()),
                        plan.receipts(),
                        products,
                        ranking,
                        alerts.spelledAs(counted),
                        customers,
                        folder.jobNotes())
                .writeTo(records.sinks(), ranking.listsRare(), folder.jobNotes());
        Submission submission = folder.submissionOf(
                env,
                cluster,
                request,
                start,
                inherited.begun(),
                new RankerHistory(
                        ranking.weighedFrom(),
                        products.isPresent(),
                        products.first().terms().mustMatch()),
                plan.topicIds());
        folder.prepare(request, start, submission, cluster.mode(), records.isFolders());
        records.begin();
        long expectedLines = start.isResumed() || plan.lines() == 0
                ? 0
                : plan.lines() + (from == null ? 0 : from.total(Total.LINES_READ));
        return new PreparedJob(env, start, expectedLines);
    }

    /**
     * Submits the job. If it may start only from a checkpoint that Flink's high availability has, it is given a savepoint that
     * does not exist. Flink ignores that if it has a checkpoint, and otherwise fails the job before it reads anything.
     */
    private JobClient submit(StreamExecutionEnvironment env, StreamFolder.Start start) throws Exception {
        BadInputException refusal = start.refusal();
        if (refusal == null && gone != null && start.savepoint() == null) {
            refusal = new BadInputException(
                    gone + ": there is no such savepoint, and Flink has no checkpoint of this job."
                            + " Give the job's last savepoint or checkpoint.");
        }
        if (refusal == null) {
            return env.executeAsync(StreamJob.NAME);
        }
        Place absent = folder.absentState();
        env.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, absent.pointer()));
        // Flink's adaptive scheduler restores a job only after the submission, and then this is all that explains the
        // failure.
        terminal.note("The job starts only if Flink has a checkpoint of it. If not: " + refusal.getMessage());
        try {
            return env.executeAsync(StreamJob.NAME);
        } catch (Exception e) {
            throw ExceptionUtils.findThrowableWithMessage(e, absent.name()).isPresent() ? refusal : e;
        }
    }

    private Place follow(StreamExecutionEnvironment env, StreamFolder.Start start, long expectedLines)
            throws Exception {
        boolean ownsProcess = cluster.mode() == Cluster.Mode.EMBEDDED || cluster.mode() == Cluster.Mode.SESSION;
        LossWatch losses = new LossWatch(folder.jobNotes(), terminal);
        try (StopSignal signal = ownsProcess ? new StopSignal() : null) {
            RunningJob job = new RunningJob(cluster, submit(env, start), !input.isEndless(), progress -> {
                losses.look();
                // An input that has an end may bring the products later, so it is judged at its end.
                if (input.isEndless()) {
                    progress.warnings().forEach(terminal::warnOnce);
                }
            });
            if (input.isEndless()) {
                terminal.note("Running. Ctrl-C saves the counts in a savepoint and stops the job.");
            }
            Place taken = terminal.progress(() -> describe(job, expectedLines), input.isEndless())
                    .withBar(() -> (double) job.progress().linesRead() / (double) expectedLines)
                    .during(() -> job.runToSavepoint(
                            folder.checkpoints(),
                            () -> signal != null && signal.isReceived(),
                            failure -> terminal.warn("the job restarts from its last checkpoint, after: "
                                    + Failures.describe(failure, false)),
                            why -> terminal.warn(
                                    why + " The job keeps counting baskets, but sends no more recommendation lists.")));
            losses.look();
            job.blasWarning().ifPresent(terminal::warnOnce);
            job.progress().warnings().forEach(terminal::warnOnce);
            lostRecords = losses.sawExpiry();
            outgrown = job.progress().outgrown().orElse(null);
            readToTheEnd = job.progress().finished();
            return taken;
        }
    }

    /** Fails if the input had an end, and the job was stopped before it, lost records, or could not give rho for all of it. */
    private void requireNotCutShort(Place savepoint) throws IOException {
        if (input.isEndless()) {
            return;
        }
        boolean isInPlace = from != null && from.path().isInside(folder.savepoint()) && folder.isReplacing();
        String sameCommand = output.overwrite && !isInPlace ? "same command without --overwrite" : "same command";
        String earlierRun = folder.isReplacing()
                ? " The earlier result and savepoint stay in " + folder + " until a run has finished."
                : "";
        if (!readToTheEnd) {
            throw new RunFailedException("Stopped before the end of the input, with a savepoint at " + savepoint
                    + ". Run the " + sameCommand + " to resume." + earlierRun);
        }
        if (lostRecords) {
            throw new RunFailedException(
                    "Kafka has dropped records of this run. The counts are complete, and are saved in " + savepoint
                            + ". The " + sameCommand + " sends the lists again." + earlierRun);
        }
        if (outgrown != null) {
            throw new BadInputException(outgrown + " The counts are complete, and are saved in " + savepoint
                    + ". You can give that savepoint to `analyze`, or to --from-savepoint." + earlierRun);
        }
    }

    /** Until this is called on a run that reached its end, the same command resumes it. */
    private void markFinished() throws IOException {
        if (readToTheEnd) {
            folder.markFinished();
        }
    }

    private String describe(RunningJob job, long expectedLines) {
        if (job.waitsForSlots()) {
            return JobWatch.WAITING_FOR_SLOTS;
        }
        if (job.isStopping()) {
            return "Writing the savepoint";
        }
        Progress progress = job.progress();
        String lines = "Counting: " + Terminal.count(progress.linesRead())
                + (expectedLines > 0 ? " of " + Terminal.count(expectedLines) : "") + " lines"
                + (progress.linesRejected() > 0 ? ", " + Terminal.count(progress.linesRejected()) + " rejected" : "");
        if (expectedLines > 0 && progress.linesRead() >= expectedLines) {
            return lines + ". Finishing the counts and the lists";
        }
        OptionalLong closed = progress.closedBefore();
        return closed.isPresent() && settings.window() != null
                ? lines + ". Results are complete to " + Instant.ofEpochMilli(closed.getAsLong())
                : lines;
    }
}
