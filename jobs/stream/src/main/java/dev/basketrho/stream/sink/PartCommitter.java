package dev.basketrho.stream.sink;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.sink.FileSinkCommittable;
import org.apache.flink.streaming.api.functions.sink.filesystem.InProgressFileWriter;
import org.apache.flink.util.FlinkRuntimeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Commits each file in the folder that it was written to. A restored one that is gone, or out of reach, is reported. */
record PartCommitter(Place own, Function<Place, FileSink<?>> sinks, CommitterInitContext context, LossReporter losses)
        implements Committer<PendingPart> {
    private static final Logger LOG = LoggerFactory.getLogger(PartCommitter.class);
    private static final int ATTEMPTS = 3;
    private static final long PAUSE_MILLIS = 500;
    /** Flink's S3 file systems have no type for this, and say it too if the store fails for a moment. */
    private static final String UPLOAD_IS_GONE = "Object does not exist and MultiPart Upload";

    @Override
    public void commit(Collection<CommitRequest<PendingPart>> requests) throws IOException, InterruptedException {
        for (CommitRequest<PendingPart> request : requests) {
            PendingPart part = request.getCommittable();
            if (!part.isRestored()) {
                commit(sinks.apply(own), read(sinks.apply(own), part));
            } else if (!commitAgain(part)) {
                losses.report(
                        JobNotes.Cause.UNCONFIRMED,
                        UUID.nameUUIDFromBytes(part.bytes()).toString());
            }
        }
    }

    private static FileSinkCommittable read(FileSink<?> sink, PendingPart part) throws IOException {
        return sink.getCommittableSerializer().deserialize(part.version(), part.bytes());
    }

    private void commit(FileSink<?> sink, FileSinkCommittable file) throws IOException, InterruptedException {
        CommitAttempt.of(file, sink.createCommitter(context));
    }

    /** Returns false if nothing shows that its records were delivered. */
    private boolean commitAgain(PendingPart part) throws IOException, InterruptedException {
        List<Place> folders = part.folder().isEmpty() ? List.of(own, Place.of("/")) : List.of(Place.of(part.folder()));
        for (Place folder : folders) {
            FileSink<?> sink = sinks.apply(folder);
            FileSinkCommittable file;
            try {
                file = read(sink, part);
            } catch (IOException | FlinkRuntimeException e) {
                LOG.info("An unfinished output file from the restored state cannot be committed in {}.", folder, e);
                continue;
            }
            return commitAgain(sink, file);
        }
        return false;
    }

    /** An earlier run's folder may have been moved or cleared since, and is not asked whether the file is still there. */
    private boolean commitAgain(FileSink<?> sink, FileSinkCommittable file) throws IOException, InterruptedException {
        Optional<Place> ownTarget = Optional.ofNullable(file.getPendingFile())
                .map(InProgressFileWriter.PendingFileRecoverable::getPath)
                .map(path -> Place.of(path.toString()))
                .filter(target -> target.isInside(own));
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                commit(sink, file);
                return ownTarget.isEmpty() || ownTarget.get().exists();
            } catch (IOException e) {
                if (ownTarget.isPresent() && !String.valueOf(e.getMessage()).contains(UPLOAD_IS_GONE)) {
                    throw e;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        }
        return false;
    }

    @Override
    public void close() {}
}
