package dev.basketrho.run.console;

import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Results go to standard output; notes, warnings and progress to standard error. */
@Internal
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<String> warned = new HashSet<>();

    public Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Users' text must not steer the terminal. */
    public static String printable(@Nullable String text) {
        return CONTROL.matcher(String.valueOf(text)).replaceAll(" ");
    }

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A word as a POSIX shell needs it, for a command that the user may copy. */
    public static String quoted(Object word) {
        String text = word.toString();
        return text.matches("[\\w./:=@%+-]+") ? text : Excerpt.forShell(text);
    }

    public void result(String line) {
        out.println(printable(line).stripTrailing());
    }

    public void field(String label, Object value) {
        result(String.format(Locale.ROOT, "%-9s %s", label, value));
    }

    /** Prints a line for each value, with the label on the first. */
    public void fields(String label, List<String> values) {
        for (int line = 0; line < values.size(); line++) {
            field(line == 0 ? label : "", values.get(line));
        }
    }

    public void note(String line) {
        // On a terminal, a progress bar may be on the current line.
        err.println((isInteractive() ? ProgressLine.ERASE : "") + printable(line));
    }

    public void warn(String message) {
        note("warning: " + message);
    }

    /** For what both jobs of a run may find. */
    public void warnOnce(String message) {
        if (warned.add(message)) {
            warn(message);
        }
    }

    public ProgressLine progress(Supplier<String> status) {
        return progress(status, false);
    }

    /** Work that is {@code endless} may go on for years, so a log hears less of it. */
    public ProgressLine progress(Supplier<String> status, boolean endless) {
        return new ProgressLine(err, isInteractive(), endless ? 60_000 : 5_000, status, () -> Double.NaN);
    }

    /**
     * Java's console says nothing of standard error, which may go to a log file. From Java 22, there may also be a console when the
     * output is redirected.
     */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isInteractive() {
        Console console = System.console();
        if (console == null || Files.isRegularFile(Path.of("/dev/stderr"))) {
            return false;
        }
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
