package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.cli.cluster.RunFailedException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** The process's standard output. Unlike {@code System.out}, it does not hide a failure to write, as on a full disk. */
final class StandardOutput extends OutputStream {
    /** What Linux, macOS and Windows say when the reader of a pipe has gone. Java has no exception of its own for it. */
    private static final Pattern READER_HAS_GONE = Pattern.compile("Broken pipe|pipe (is being closed|has been ended)");

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);

    private StandardOutput() {}

    static PrintWriter writer() {
        return new PrintWriter(new OutputStreamWriter(new StandardOutput(), UTF_8), true);
    }

    /** Runs the command that was parsed, and fails it if any of its output was lost. */
    static int executeAndCheck(CommandLine.ParseResult parsed) {
        int status = new CommandLine.RunLast().execute(parsed);
        CommandLine commands = parsed.commandSpec().commandLine();
        if (commands.getOut().checkError()) {
            String message = "Standard output could not be written completely, so what it holds is cut short."
                    + " Check that its disk has room, and give the command again.";
            throw new CommandLine.ExecutionException(commands, message, new RunFailedException(message));
        }
        return status;
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    /** A reader such as {@code head} may stop once it has what it wants, which is no failure. */
    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            if (!READER_HAS_GONE.matcher(String.valueOf(e.getMessage())).find()) {
                throw e;
            }
        }
    }
}
