package dev.basketrho.run.folder;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stream's part of an output folder: its records, its checkpoints while it runs, and its savepoint at the end. */
@Internal
public record StreamFolder(OutputFolder folder) {
    private static final String SAVEPOINT = "savepoint";
    private static final String CHECKPOINTS = "checkpoints";

    private static final String SUBMISSION = "submission";
    private static final String JOB_NOTES = "job";

    /** The names that the stream takes in the folder. */
    public static final List<String> NAMES = Stream.concat(Output.NAMES.stream(), Stream.of(SAVEPOINT, CHECKPOINTS))
            .toList();

    /**
     * Where a run starts.
     *
     * @param isResumed whether it goes on with the run in the folder, and so keeps its records
     */
    public record Start(@Nullable SavepointInfo savepoint, boolean isResumed) {}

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
            places.addAll(ofJob.list());
        }
        places.add(savepoint());
        job.map(Submission::startedFrom)
                .filter(from -> !from.isEmpty())
                .map(Place::of)
                .ifPresent(places::add);
        return SavedStates.newest(places);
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
