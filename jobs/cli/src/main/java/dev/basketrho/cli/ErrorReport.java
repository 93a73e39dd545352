package dev.basketrho.cli;

import dev.basketrho.core.BadInputException;
import dev.basketrho.run.console.Failures;
import dev.basketrho.run.console.Terminal;
import java.io.PrintWriter;
import picocli.CommandLine;

/** Prints a failure, and gives its exit status. */
final class ErrorReport {
    private static final int BAD_INPUT = 2;
    private static final int OTHER = 1;

    private ErrorReport() {}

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
        err.println("error: " + Terminal.printable(Failures.describe(error, verbose)));
        if (verbose) {
            error.printStackTrace(err);
        }
        return Failures.isBadInput(error) ? BAD_INPUT : OTHER;
    }
}
