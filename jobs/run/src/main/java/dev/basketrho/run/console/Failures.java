package dev.basketrho.run.console;

import dev.basketrho.cli.cluster.RunFailedException;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.StoreException;
import java.nio.file.Path;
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
        List<Throwable> causes = causes(error);
        return new DiskFailures(withSuppressed(causes), Optional.empty())
                        .reportedFull()
                        .isEmpty()
                && explained(causes)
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
        return describe(error, verbose, Optional.empty());
    }

    /** {@code output} is the local file or folder that the command writes to, which a failure of the disk names. */
    public static String describe(Throwable error, boolean verbose, Optional<Path> output) {
        List<Throwable> causes = causes(error);
        Optional<Throwable> explained = explained(causes);
        DiskFailures disk = new DiskFailures(withSuppressed(causes), output);
        // These two come first, because the code that met them may have blamed a file or a store.
        Optional<String> ofMachine = disk.reportedFull()
                .filter(full ->
                        explained.filter(RunFailedException.class::isInstance).isEmpty())
                .or(() -> unsupportedJava(causes));
        if (ofMachine.isPresent()) {
            return ofMachine.get();
        }
        if (explained.isPresent()) {
            return (explained.get() instanceof IllegalConfigurationException
                            ? "Flink's configuration is not valid: "
                            : "")
                    + explained.get().getMessage();
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Give Java more memory, for example with JAVA_OPTS=-Xmx16g for ./basketrho, or java -Xmx16g -jar."
                    + " A job needs less memory with -D state.backend.type=rocksdb (or packed, in place of hashmap),"
                    + " a higher --min-baskets, or fewer products in its --catalog.";
        }
        Throwable root = causes.get(causes.size() - 1);
        if (String.valueOf(root.getMessage()).contains("Insufficient number of network buffers")) {
            return "A TaskManager has too little network memory. The analysis needs 80 MB of it for each slot that it uses:"
                    + " raise taskmanager.memory.network.min, or lower --parallelism.";
        }
        if (String.valueOf(root.getMessage()).matches("(?s).*NotFoundException: Job \\w+ not found.*")) {
            return "The cluster no longer knows the job. Its JobManager may have restarted without high availability."
                    + " Run the same command again to resume from the last checkpoint.";
        }
        return disk.diagnosed().orElse(root + (verbose ? "" : " (--verbose shows the stack trace)"));
    }

    /** Hadoop's file systems, such as Flink's for S3, call a method that Java no longer supports from version 23 on. */
    private static Optional<String> unsupportedJava(List<Throwable> causes) {
        return causes.stream()
                .filter(cause -> String.valueOf(cause.getMessage()).matches("(?s).*getSubject is (not )?supported.*"))
                .findFirst()
                .map(cause -> "Flink's plugin for this file system does not work on Java 23 or later, and this is Java "
                        + Runtime.version().feature()
                        + ". Use Java 17 or 21: ./basketrho runs the Java in JAVA_HOME.");
    }

    /** Returns the chain of causes, outermost first. A failure in a Flink task arrives serialized. */
    private static List<Throwable> causes(Throwable error) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = error; cause != null && !causes.contains(cause); cause = cause.getCause()) {
            cause = SerializedThrowable.get(cause, Failures.class.getClassLoader());
            causes.add(cause);
        }
        return causes;
    }

    /** Returns the chain of causes, and then those of each exception that one of them has suppressed. */
    private static List<Throwable> withSuppressed(List<Throwable> causes) {
        Stream<Throwable> suppressed = causes.stream()
                .flatMap(cause -> Stream.of(cause.getSuppressed()))
                .flatMap(other -> causes(other).stream());
        return Stream.concat(causes.stream(), suppressed).toList();
    }
}
