package dev.basketrho.stream.sink;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the client and the tasks write down for each other in the output folder, where it outlasts a restore.
 *
 * @param folder null to write nothing down
 */
@Internal
public record JobNotes(@Nullable Place folder) implements Serializable {
    public static final JobNotes NONE = new JobNotes(null);

    private static final Logger LOG = LoggerFactory.getLogger(JobNotes.class);
    private static final String LOSSES = "losses";
    private static final String COMMITTED = "committed";
    private static final String RUN = "run";
    private static final String EARLIER_PRODUCTS = "earlier-products";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Why an output may lack records that the job holds as sent. */
    public enum Cause {
        /** A transaction expired before its checkpoint could commit it. */
        EXPIRED,
        /** The broker or the store no longer knows of the last records. They were most likely delivered. */
        UNCONFIRMED
    }

    /** The id tells it from the output's other losses, and is the same whenever it is found again. */
    public record Loss(String output, Cause cause, String id) {
        public String fileName() {
            return output + "." + cause + "." + id.replaceAll("[^\\w-]", "_");
        }

        private static Optional<Loss> named(String fileName) {
            String[] parts = fileName.split("\\.", -1);
            return Arrays.stream(Cause.values())
                    .filter(cause -> parts.length == 3 && cause.name().equals(parts[1]))
                    .map(cause -> new Loss(parts[0], cause, parts[2]))
                    .findFirst();
        }

        public String describe() {
            String why =
                    switch (cause) {
                        case EXPIRED ->
                            "the broker dropped a transaction before its checkpoint could commit it, so its records are lost."
                                    + " To prevent this, raise producer.transaction.timeout.ms and the broker's transaction.max.timeout.ms.";
                        case UNCONFIRMED ->
                            "the delivery of the previous run's last records cannot be confirmed,"
                                    + " because their Kafka transaction or their file no longer exists."
                                    + " If that run ended with a savepoint, no record is lost.";
                    };
            boolean isSentAgain =
                    Output.ALL.stream().anyMatch(known -> known.name().equals(output) && known.canBeSentAgain());
            return output + ": " + why
                    + (isSentAgain
                            ? " The job sends all current records of this output again."
                            : " To get those records again, restore an earlier savepoint.");
        }
    }

    /** A folder that a task cannot write to must not stop the counting. */
    public void note(Loss loss) {
        write(LOSSES + "/" + loss.fileName(), "");
    }

    /** Empty while the folder cannot be read. */
    public List<Loss> losses() {
        try {
            return folder == null
                    ? List.of()
                    : folder.resolve(LOSSES).list().stream()
                            .flatMap(file -> Loss.named(file.name()).stream())
                            .toList();
        } catch (IOException e) {
            LOG.warn(
                    "{} cannot be read, so the job cannot yet tell whether lost records must be sent again."
                            + " Check that every node can read --out.",
                    folder,
                    e);
            return List.of();
        }
    }

    /** Replaces the notes of the last run. The run itself is written last, so that the tasks never see it without its products. */
    public void beginRun(RunNote run, EarlierLists earlier) throws IOException {
        for (Output<?> output : List.of(Output.RELATED, Output.FALLBACKS)) {
            replace(EARLIER_PRODUCTS + "/" + output.name(), JSON.writeValueAsString(earlier.productsIn(output)));
        }
        replace(RUN, run.toText());
    }

    /** Empty in a folder that only a release without run numbers has written to. */
    public Optional<RunNote> run() throws IOException {
        Optional<String> text = read(RUN);
        return text.isEmpty() ? Optional.empty() : Optional.of(RunNote.parse(text.get()));
    }

    /** For a task, which asks again before its next checkpoint. */
    public Optional<RunNote> runIfReadable() {
        try {
            return run();
        } catch (IOException e) {
            LOG.warn(
                    "{} cannot be read, so the job cannot yet tell whether it must send all recommendation lists again."
                            + " Check that every node can read --out.",
                    folder,
                    e);
            return Optional.empty();
        }
    }

    /** The products that had a record in the output when the current run began. */
    public List<String> earlierProducts(Output<?> output) throws IOException {
        return List.of(
                JSON.readValue(read(EARLIER_PRODUCTS + "/" + output.name()).orElse("[]"), String[].class));
    }

    public void noteCommitted(long checkpointId) {
        write(COMMITTED, Long.toString(checkpointId));
    }

    /** The last checkpoint that is known to have committed records; 0 if none has. To start from before it would send them again. */
    public long committed() throws IOException {
        String id = read(COMMITTED).orElse("");
        return id.matches("\\d{1,18}") ? Long.parseLong(id) : 0;
    }

    private void write(String name, String text) {
        try {
            replace(name, text);
        } catch (IOException e) {
            LOG.error("{} cannot be written in {}. Every node must be able to write to --out.", name, folder, e);
        }
    }

    private Optional<String> read(String name) throws IOException {
        return folder != null && folder.resolve(name).exists()
                ? Optional.of(folder.resolve(name).readText())
                : Optional.empty();
    }

    /** A reader sees the old text or the new one, even after a crash. An object store writes each file in that way itself. */
    private void replace(String name, String text) throws IOException {
        if (folder == null) {
            return;
        }
        if (folder.local().isEmpty()) {
            folder.resolve(name).writeText(text);
            return;
        }
        Place draft = folder.resolve(name + "." + UUID.randomUUID() + ".new");
        draft.writeText(text);
        draft.moveTo(folder.resolve(name));
    }
}
