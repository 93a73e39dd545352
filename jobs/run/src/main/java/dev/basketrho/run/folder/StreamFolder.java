package dev.basketrho.run.folder;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.StreamEnvironment;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The stream's part of an output folder: its records, its checkpoints while it runs, and its savepoint at the end. */
@Internal
public record StreamFolder(OutputFolder folder) {
    private static final String SAVEPOINT = "savepoint";
    private static final String CHECKPOINTS = "checkpoints";

    private static final String SUBMISSION = "submission";
    private static final String JOB_NOTES = "job";

    /** The job note that {@link JobNotes#committed} reads. */
    private static final String COMMITTED = "committed";

    /** The names that the stream takes in the folder. */
    public static final List<String> NAMES = Stream.concat(Output.NAMES.stream(), Stream.of(SAVEPOINT, CHECKPOINTS))
            .toList();

    /**
     * Where a run starts.
     *
     * @param isResumed whether it goes on with the run in the folder, and so keeps its records
     * @param isRewound whether the savepoint is older than what that run has reached
     * @param refusal why the job must not start unless Flink's high availability has a checkpoint for it, which only
     *     submitting the job can show
     */
    public record Start(
            @Nullable SavepointInfo savepoint,
            boolean isResumed,
            boolean isRewound,
            @Nullable BadInputException refusal) {
        public Start(@Nullable SavepointInfo savepoint, boolean isResumed) {
            this(savepoint, isResumed, false, null);
        }
    }

    public Place savepoint() {
        return folder.place.resolve(SAVEPOINT);
    }

    /** The folder under which each kind of record has a folder of its own. */
    public Place records() {
        return folder.place;
    }

    public Place checkpoints() {
        return folder.place.resolve(CHECKPOINTS);
    }

    /** Holds the input that had to be converted to text, until the savepoint has all of it. */
    public Place convertedInput() {
        return folder.scratch("input");
    }

    public JobNotes jobNotes() {
        return new JobNotes(folder.scratch(JOB_NOTES));
    }

    /** The fingerprint of the run that is in the folder, unless it has finished. */
    public Optional<String> unfinished() throws IOException {
        return folder.note(FolderNotes.UNFINISHED);
    }

    /** The first release noted none. */
    Optional<Submission> lastSubmission() throws IOException {
        Optional<String> note = folder.note(SUBMISSION);
        return note.isEmpty() ? Optional.empty() : Optional.of(Submission.parse(note.get()));
    }

    void requireFree() throws IOException {
        folder.requireFree(NAMES);
        folder.requireFree(AnalysisFile.fileNames());
    }

    /** Among the savepoints here, and the checkpoints of the given job, or else of all jobs here. */
    Optional<SavepointInfo> newestState(Optional<Submission> job) throws IOException {
        List<Place> places = new ArrayList<>(checkpoints().list());
        for (Place ofJob :
                job.map(last -> List.of(Place.of(last.checkpoints()))).orElse(List.copyOf(places))) {
            for (Place checkpoint : ofJob.list()) {
                if (job.isEmpty() || completedAt(checkpoint) > job.get().foreignUntil()) {
                    places.add(checkpoint);
                }
            }
        }
        places.add(savepoint());
        job.map(Submission::startedFrom)
                .filter(from -> !from.isEmpty())
                .map(Place::of)
                .ifPresent(places::add);
        return SavedStates.newest(places);
    }

    /** Returns the time of a checkpoint's metadata, or 0 if it has none. */
    private static long completedAt(Place checkpoint) throws IOException {
        Place metadata = checkpoint.resolve(SavepointInfo.METADATA_FILE);
        try {
            return metadata.stamp().modified();
        } catch (FileNotFoundException absent) {
            return 0;
        }
    }

    /** Describes the job that is about to be submitted, with what it takes over from the earlier jobs of its run. */
    public Submission submissionOf(
            StreamExecutionEnvironment env,
            Cluster cluster,
            StartFinder.Request run,
            Start start,
            Instant begun,
            RankerHistory ranker,
            Map<String, String> topicIds)
            throws IOException {
        Optional<Submission> last = start.isResumed ? lastSubmission() : Optional.empty();
        Place checkpoints = StreamEnvironment.checkpointsOf(env);
        long foreignUntil = last.map(Submission::foreignUntil).orElse(0L);
        boolean leavesLastJob = !start.isResumed || (start.savepoint != null && start.savepoint.equals(run.from()));
        if (leavesLastJob && cluster.mode() != Cluster.Mode.EMBEDDED) {
            for (Place checkpoint : checkpoints.list()) {
                foreignUntil = Math.max(foreignUntil, completedAt(checkpoint));
            }
        }
        return new Submission(
                StreamEnvironment.jobOf(env),
                begun,
                cluster.address(),
                checkpoints.pointer(),
                run.given(),
                last.map(Submission::everGiven).orElse(List.of()),
                start.savepoint == null ? last.map(Submission::startedFrom).orElse("") : start.savepoint.pointer(),
                foreignUntil,
                ranker,
                topicIds);
    }

    /** Returns a place where no savepoint ever is. Its name shows in Flink's error if a job has to restore it. */
    public Place absentState() {
        return folder.scratch("the-last-state-of-this-run-was-not-found");
    }

    /** Clears what the run has no use for. A savepoint here that it continues from stays until there is a new one. */
    public void prepare(
            Start start, String fingerprint, Submission submission, Cluster.Mode mode, boolean hasRecordFolders)
            throws IOException {
        if (!start.isResumed) {
            for (String name : List.of(SAVEPOINT, CHECKPOINTS)) {
                if (!holdsStart(folder.place.resolve(name), start)) {
                    folder.remove(List.of(name));
                }
            }
            folder.remove(AnalysisFile.fileNames());
            folder.scratch(JOB_NOTES).delete();

            deleteParts("\\.?part-.*");
        } else if (mode == Cluster.Mode.EMBEDDED) {
            for (Place attempt : checkpoints().list()) {
                if (!holdsStart(attempt, start)) {
                    attempt.delete();
                }
            }
        }
        folder.setNote(SUBMISSION, submission.toNote());
        if (start.isRewound) {
            // The checkpoints are numbered from the savepoint's again.
            folder.scratch(JOB_NOTES).resolve(COMMITTED).delete();
        }
        folder.setNote(FolderNotes.UNFINISHED, fingerprint);
        folder.claim(NAMES);
        for (String records : hasRecordFolders ? Output.NAMES : List.<String>of()) {
            folder.place.resolve(records).createFolder();
        }
    }

    private static boolean holdsStart(Place place, Start start) {
        return start.savepoint != null && start.savepoint.path().isInside(place);
    }

    public void keepSavepoint(Place taken, boolean inputIsRead) throws IOException {
        SavedStates.move(taken, savepoint());
        // The name stays ours, as some stores go on listing a folder that has been emptied.
        checkpoints().delete();
        if (inputIsRead) {
            convertedInput().delete();
        }
        deleteParts("\\.part-.*");
    }

    public void markFinished() throws IOException {
        folder.removeNote(FolderNotes.UNFINISHED);
    }

    @Override
    public String toString() {
        return folder.place.toString();
    }

    private void deleteParts(String namePattern) throws IOException {
        for (String records : Output.NAMES) {
            for (Place part : folder.place.resolve(records).list()) {
                if (part.name().matches(namePattern)) {
                    part.delete();
                }
            }
        }
    }
}
