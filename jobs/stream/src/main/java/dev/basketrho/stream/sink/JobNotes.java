package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the tasks write down in the output folder, where it outlasts a restore and the client finds it.
 *
 * @param folder null to write nothing down
 */
@Internal
public record JobNotes(@Nullable Place folder) implements Serializable {
    public static final JobNotes NONE = new JobNotes(null);

    private static final Logger LOG = LoggerFactory.getLogger(JobNotes.class);
    private static final String LOSSES = "losses";
    private static final String COMMITTED = "committed";

    /** Why an output may lack records that the job holds as sent. */
    public enum Cause {
        /** A transaction expired before its checkpoint could commit it. */
        EXPIRED,
        /** The broker or the store no longer knows of the last records. They were most likely delivered. */
        UNCONFIRMED,
        /** The topic is new. */
        EMPTY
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
                            "the broker dropped a transaction before its checkpoint could commit it, so its records are lost;"
                                    + " raise producer.transaction.timeout.ms and the broker's transaction.max.timeout.ms.";
                        case UNCONFIRMED ->
                            "the last records before this restore cannot be confirmed, as their transaction or their file is gone."
                                    + " If that run ended with a savepoint, none is lost.";
                        case EMPTY -> "the topic is empty, and the job goes on from an earlier state.";
                    };
            boolean isSentAgain =
                    Output.ALL.stream().anyMatch(known -> known.name().equals(output) && known.canBeSentAgain());
            return output + ": " + why
                    + (isSentAgain
                            ? " All that is in force is sent again."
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
            LOG.warn("{} cannot be read, so lost records are not yet sent again.", folder, e);
            return List.of();
        }
    }

    void noteCommitted(long checkpointId) {
        write(COMMITTED, Long.toString(checkpointId));
    }

    /** A checkpoint that has committed records; 0 if none has. To start from before it would send them again. */
    public long committed() throws IOException {
        String id = folder != null && folder.resolve(COMMITTED).exists()
                ? folder.resolve(COMMITTED).readText()
                : "";
        return id.matches("\\d{1,18}") ? Long.parseLong(id) : 0;
    }

    private void write(String name, String text) {
        try {
            if (folder != null) {
                folder.resolve(name).writeText(text);
            }
        } catch (IOException e) {
            LOG.error("{} cannot be written in {}. Every node must be able to write to --out.", name, folder, e);
        }
    }
}
