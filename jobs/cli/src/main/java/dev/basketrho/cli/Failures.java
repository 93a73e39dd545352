package dev.basketrho.cli;

import dev.basketrho.core.BadInputException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.util.SerializedThrowable;
import picocli.CommandLine;

/** Words a failure for the user, and picks the exit status. */
final class Failures {
    private static final int BAD_INPUT = 2;
    private static final int OTHER = 1;

    private Failures() {}

    static int reportUsage(CommandLine.ParameterException error) {
        CommandLine command = error.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null && !(error instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("error: "
                + Terminal.printable(
                        error.getCause() instanceof BadInputException cause ? cause.getMessage() : error.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    static int report(Throwable error, PrintWriter err, boolean verbose) {
        err.println("error: " + Terminal.printable(describe(error, verbose)));
        if (verbose) {
            error.printStackTrace(err);
        }
        return causes(error).stream().anyMatch(BadInputException.class::isInstance) ? BAD_INPUT : OTHER;
    }

    static String describe(Throwable error, boolean verbose) {
        List<Throwable> causes = causes(error);
        for (Throwable cause : causes) {
            if (cause instanceof BadInputException || cause instanceof StoppedEarlyException) {
                return String.valueOf(cause.getMessage());
            }
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Raise --min-baskets,"
                    + " keep the counts on disk with -D state.backend.type=rocksdb, or give Java more: JAVA_OPTS=-Xmx16g for the launcher, or java -Xmx16g -jar.";
        }
        Throwable root = causes.get(causes.size() - 1);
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
