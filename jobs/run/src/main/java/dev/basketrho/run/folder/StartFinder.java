package dev.basketrho.run.folder;

import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.JobView;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.jspecify.annotations.Nullable;

/** Decides where a run starts, from what its folder holds and what the user has given. */
@Internal
public record StartFinder(StreamFolder folder, Cluster cluster, Terminal terminal) {
    private static final int MOST_NAMES_SHOWN = 5;

    /**
     * The run that is asked for.
     *
     * @param from the savepoint that the user has named
     * @param inputs the {@link InputStamp} of that savepoint and of the files
     */
    public record Request(
            String fingerprint, @Nullable SavepointInfo from, String inputs, boolean isEndless, boolean overwrites) {
        public String given() {
            return from == null ? "" : from.pointer();
        }
    }

    /** Refuses a folder that is taken. */
    public StreamFolder.Start find(Request run) throws Exception {
        Optional<String> unfinished = folder.unfinished();
        if (unfinished.isPresent() && cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION) {
            return withHighAvailability(run);
        }
        boolean sameCommand = unfinished.equals(Optional.of(run.fingerprint));
        Optional<Submission> last = unfinished.isEmpty() ? Optional.empty() : folder.lastSubmission();
        if (last.isPresent() && cluster.mode() == Cluster.Mode.SESSION) {
            requireEnded(last.get(), sameCommand && !run.isEndless);
        }
        // A run from the folder's own savepoint cannot do without --overwrite, so there the option does not ask for a
        // new start.
        boolean isRepeatedInPlace = sameCommand
                && run.from != null
                && run.from.path().isInside(folder.savepoint())
                && last.filter(job -> job.inputs().equals(run.inputs)).isPresent();
        if (unfinished.isEmpty() || (run.overwrites && !isRepeatedInPlace)) {
            folder.requireFree();
            if (unfinished.isPresent() && folder.isReplacing()) {
                warnOfDiscardedFiles(run.from);
            }
            return new StreamFolder.Start(run.from, false);
        }
        return cluster.mode() == Cluster.Mode.EMBEDDED
                ? inThisProcess(run, sameCommand)
                : onCluster(run, sameCommand, last);
    }

    /** A run that was to replace the folder's result and did not finish is about to be deleted, perhaps with a whole week's counts. */
    private void warnOfDiscardedFiles(@Nullable SavepointInfo from) throws IOException {
        Optional<SavepointInfo> discarded;
        try {
            discarded = folder.newestState(Optional.empty());
        } catch (BadInputException damaged) {
            return;
        }
        Set<Long> kept = from == null
                ? Set.of()
                : from.manifest().getFiles().stream()
                        .map(KnownFile::getChecksum)
                        .collect(Collectors.toSet());
        List<String> names = discarded.stream()
                .flatMap(state -> state.manifest().getFiles().stream())
                .filter(file -> !kept.contains(file.getChecksum()))
                .map(KnownFile::getName)
                .toList();
        if (from != null && !names.isEmpty()) {
            terminal.warn("the last run in " + folder
                    + " did not finish, and what it counted is now discarded. It was reading "
                    + Excerpt.list(names, MOST_NAMES_SHOWN, " and more")
                    + ". Give those files again, unless this run's input has their receipts.");
        }
    }

    /** A job that has an end cannot reach it without its client, so the same command takes its place. */
    private void requireEnded(Submission last, boolean replaces) throws Exception {
        JobView job = cluster.view(last.job()).filter(JobView::isActive).orElse(null);
        if (job == null) {
            return;
        }
        if (job.status() == JobStatus.CANCELLING) {
            cluster.cancel(last.job());
            return;
        }
        if (!replaces) {
            throw new BadInputException(folder + " is being written by the job " + last.job()
                    + ", which is still running. Stop it with `flink stop`, or choose another --out.");
        }
        terminal.note(
                "Cancelling the job " + last.job() + ", because the command that started it is no longer running.");
        cluster.cancel(last.job());
    }

    private StreamFolder.Start inThisProcess(Request run, boolean sameCommand) throws IOException {
        Optional<SavepointInfo> newest = folder.newestState(Optional.empty());
        if (sameCommand) {
            return new StreamFolder.Start(newest.orElse(run.from), newest.isPresent());
        }
        if (run.from != null
                && newest.isPresent()
                && run.from.path().isInside(newest.get().path())) {
            return new StreamFolder.Start(run.from, true);
        }
        throw otherCommand(newest);
    }

    /**
     * The program runs again at each failover, where Flink recovers the job by itself, and also after the job was cancelled
     * or its deployment deleted, where Flink has forgotten it. The program cannot tell which, so it always looks for the last
     * state, which Flink restores only if it has no checkpoint of its own. A refusal must wait for the same reason.
     * The command is not compared, as an upgrade may change it.
     */
    private StreamFolder.Start withHighAvailability(Request run) throws IOException {
        try {
            return onCluster(run, true, folder.lastSubmission());
        } catch (BadInputException refusal) {
            return new StreamFolder.Start(null, true, false, refusal);
        }
    }

    private StreamFolder.Start onCluster(Request run, boolean sameCommand, Optional<Submission> last)
            throws IOException {
        boolean inSession = cluster.mode() == Cluster.Mode.SESSION;
        boolean hasEnded = !inSession
                || last.filter(job -> job.cluster().equals(cluster.address())).isPresent();
        // An application is given its savepoint again at every restart, and its first one when it is deployed anew.
        // In a session, -s is always meant.
        boolean isForcedByFlinkRun = inSession && cluster.settings().contains(StateRecoveryOptions.SAVEPOINT_PATH);
        boolean wasGivenBefore = !isForcedByFlinkRun
                && last.filter(job -> job.everGiven().contains(run.given())).isPresent();
        boolean mustRestoreGiven = run.from != null && !wasGivenBefore && (last.isPresent() || isForcedByFlinkRun);
        long committed = folder.jobNotes().committed();
        Optional<SavepointInfo> newest = hasEnded && !mustRestoreGiven ? folder.newestState(last) : Optional.empty();
        long reached = newest.map(SavepointInfo::checkpointId).orElse(0L);
        boolean isLatest = reached >= committed && (run.from == null || run.from.checkpointId() <= reached);
        boolean startedEmpty = last.filter(job -> job.startedFrom().isEmpty()).isPresent();
        if (sameCommand && hasEnded && isLatest && (newest.isPresent() || startedEmpty)) {
            if (wasGivenBefore && run.from != null && reached > run.from.checkpointId()) {
                terminal.note(
                        run.given() + " was already restored once for " + folder
                                + ", so the job resumes from its own newer state instead."
                                + " If that path now holds a different savepoint, such as a corrected one, copy it to a new path and give that path.");
            }
            // With high availability the first job may be running, so its folder must not be cleared.
            return new StreamFolder.Start(
                    newest.orElse(null),
                    newest.isPresent() || cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION);
        }
        boolean isOlder = run.from != null && run.from.checkpointId() < Math.max(committed, reached);
        if (run.from != null && !(isOlder && wasGivenBefore)) {
            if (isOlder) {
                terminal.warn(run.from.path() + " is older than what the last job in " + folder
                        + " has committed, so the records since then are sent a second time.");
            }
            return new StreamFolder.Start(run.from, true, isOlder, null);
        }
        if (!sameCommand && hasEnded) {
            throw otherCommand(newest);
        }
        throw new BadInputException(folder
                + (hasEnded
                        ? " holds a run whose last checkpoint or savepoint cannot be found, which is normal after `flink stop`. Give"
                        : " holds a run that may still be running on a cluster. Stop it, and give")
                + " its savepoint or last checkpoint to --from-savepoint, or "
                + (cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION
                        ? "choose another --out"
                        : "add --overwrite")
                + " to start again."
                + (isOlder
                        ? " The run has advanced beyond " + run.given()
                                + ". To go back to that savepoint, copy it to a new path and give that path."
                        : ""));
    }

    private BadInputException otherCommand(Optional<SavepointInfo> newest) {
        return new BadInputException(folder + " holds an interrupted run with other inputs or options."
                + " Repeat that command to resume it"
                + newest.map(state -> ", add --from-savepoint " + Terminal.quoted(state.path())
                                + " to continue from its counts with the new inputs and options")
                        .orElse("")
                + ", or add --overwrite to start again.");
    }
}
