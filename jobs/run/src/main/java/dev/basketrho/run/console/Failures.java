package dev.basketrho.run.console;

import dev.basketrho.cli.cluster.RunFailedException;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.util.SerializedThrowable;

/** Words a failure for the user. */
@Internal
public final class Failures {

    private Failures() {}

    /** Whether the user can mend it by changing the command or its input. */
    public static boolean isBadInput(Throwable error) {
        return explained(causes(error))
                .filter(cause -> cause instanceof BadInputException
                        || cause instanceof IllegalConfigurationException
                        || (cause instanceof StoreException store && store.isRefusal()))
                .isPresent();
    }

    /** The cause whose message is meant for the user. A store's failure comes first, as it explains what it led to. */
    private static Optional<Throwable> explained(List<Throwable> causes) {
        return Stream.of(
                        StoreException.class,
                        BadInputException.class,
                        RunFailedException.class,
                        IllegalConfigurationException.class)
                .flatMap(kind -> causes.stream().filter(kind::isInstance))
                .findFirst();
    }

    public static String describe(Throwable error, boolean verbose) {
        List<Throwable> causes = causes(error);
        Optional<Throwable> explained = explained(causes);
        if (explained.isPresent()) {
            return (explained.get() instanceof IllegalConfigurationException ? "Flink refuses its settings: " : "")
                    + explained.get().getMessage();
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Raise --min-baskets,"
                    + " keep the counts on disk with -D state.backend.type=rocksdb, or give Java more: JAVA_OPTS=-Xmx16g for the launcher, or java -Xmx16g -jar.";
        }
        Throwable root = causes.get(causes.size() - 1);
        if (String.valueOf(root.getMessage()).contains("Insufficient number of network buffers")) {
            return "A TaskManager has too little network memory. The analysis needs 80 MB of it for each slot that it uses:"
                    + " raise taskmanager.memory.network.min, or lower --parallelism.";
        }
        if (String.valueOf(root.getMessage()).matches("(?s).*NotFoundException: Job \\w+ not found.*")) {
            return "The cluster no longer knows the job, as when its JobManager has restarted without high availability."
                    + " The same command goes on from the last checkpoint.";
        }
        return root + (verbose ? "" : " (--verbose shows where)");
    }

    /** A failure in a Flink task arrives serialized. */
    private static List<Throwable> causes(Throwable error) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = error; cause != null && !causes.contains(cause); cause = cause.getCause()) {
            cause = SerializedThrowable.get(cause, Failures.class.getClassLoader());
            causes.add(cause);
        }
        return causes;
    }
}
