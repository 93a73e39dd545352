package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** Runs a command in this JVM, on a real embedded cluster. A list among the arguments stands for its elements. */
record Cli(int status, String out, String err) {
    /** Three slots with a share of the tiles each, as on a cluster. The embedded default is one share. */
    static final List<String> THREE_SHARES = List.of("--parallelism=3", "-Dbasketrho.tiles.threads=1");

    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Main(false)
                .execute(
                        new PrintWriter(out),
                        new PrintWriter(err),
                        words(List.of(args)).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    private static Stream<String> words(Object argument) {
        return argument instanceof List<?> many
                ? many.stream().flatMap(Cli::words)
                : Stream.of(String.valueOf(argument));
    }

    static Cli succeed(Object... args) {
        Cli result = run(args);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    /** Expects bad input, and returns the message. */
    static String refuse(Object... args) {
        Cli result = run(args);
        assertThat(result.status).as(result.err).isEqualTo(2);
        assertThat(result.out).isEmpty();
        assertThat(result.err).doesNotContain("\tat ", "Exception");
        return result.err;
    }

    /** Returns the option that gives the matrices so many bytes of this heap. */
    static String roomForMatrices(long bytes) {
        return "-Dbasketrho.tiles.heap-fraction="
                + (double) bytes / (double) Runtime.getRuntime().maxMemory();
    }
}
