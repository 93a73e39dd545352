package dev.basketrho.run.folder;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.JobView;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.Optional;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.jspecify.annotations.Nullable;

/** Decides where a run starts, from what its folder holds and what the user has given. */
@Internal
public record StartFinder(StreamFolder folder, Cluster cluster, Terminal terminal) {
    /**
     * The run that is asked for.
     *
     * @param from the savepoint that the user has named
     */
    public record Request(String fingerprint, @Nullable SavepointInfo from, boolean isEndless, boolean overwrites) {
        public String given() {
            return from == null ? "" : from.pointer();
        }
    }

    /** Refuses a folder that is taken. */
    public StreamFolder.Start find(Request run) throws Exception {
        Optional<String> unfinished = folder.unfinished();
        if (unfinished.isPresent() && cluster.mode() == Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION) {
            return new StreamFolder.Start(run.from, true);
        }
        boolean sameCommand = unfinished.equals(Optional.of(run.fingerprint));
        Optional<Submission> last = unfinished.isEmpty() ? Optional.empty() : folder.lastSubmission();
        if (last.isPresent() && cluster.mode() == Cluster.Mode.SESSION) {
            requireEnded(last.get(), sameCommand && !run.isEndless);
        }
        if (unfinished.isEmpty() || run.overwrites) {
            folder.requireFree();
            return new StreamFolder.Start(run.from, false);
        }
        return cluster.mode() == Cluster.Mode.EMBEDDED
                ? inThisProcess(run, sameCommand)
                : onCluster(run, sameCommand, last);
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
        terminal.note("Cancelling the job " + last.job() + ", which has lost its client.");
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

    private StreamFolder.Start onCluster(Request run, boolean sameCommand, Optional<Submission> last)
            throws IOException {
        boolean inSession = cluster.mode() == Cluster.Mode.SESSION;
        boolean hasEnded = !inSession
                || last.filter(job -> job.cluster().equals(cluster.address())).isPresent();
        // An application is given its first savepoint again at every restart. In a session, -s is always meant.
        boolean fromIsMeant = run.from != null
                && (last.filter(job -> !job.given().equals(run.given())).isPresent()
                        || (inSession && cluster.settings().contains(StateRecoveryOptions.SAVEPOINT_PATH)));
        Optional<SavepointInfo> newest = hasEnded && !fromIsMeant ? folder.newestState(last) : Optional.empty();
        long committed = folder.jobNotes().committed();
        long reached = newest.map(SavepointInfo::checkpointId).orElse(0L);
        boolean isLatest = reached >= committed && (run.from == null || run.from.checkpointId() <= reached);
        if (sameCommand && hasEnded && isLatest && (newest.isPresent() || last.isPresent())) {
            return new StreamFolder.Start(newest.orElse(null), newest.isPresent());
        }
        if (run.from != null) {
            if (run.from.checkpointId() < Math.max(committed, reached)) {
                terminal.warn(run.from.path() + " is older than what the last job in " + folder
                        + " has committed, so the records since then are sent a second time.");
            }
            return new StreamFolder.Start(run.from, true);
        }
        if (!sameCommand && hasEnded) {
            throw otherCommand(newest);
        }
        throw new BadInputException(folder
                + (hasEnded
                        ? " holds a run whose last state is not here, as after `flink stop`. Give"
                        : " holds a run that may still be going on a cluster. Stop it, and give")
                + " its savepoint or last checkpoint to --from-savepoint, or add --overwrite to start again.");
    }

    private BadInputException otherCommand(Optional<SavepointInfo> newest) {
        return new BadInputException(folder + " holds an interrupted run with other inputs or options."
                + " Repeat that command to resume it"
                + newest.map(state ->
                                ", add --from-savepoint " + Terminal.quoted(state.path()) + " to go on with these")
                        .orElse("")
                + ", or add --overwrite to start again.");
    }
}
