package dev.basketrho.cli;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.FlinkVersionCheck;

/** The entry point of the job jar, which Flink runs for its own cluster. A failure is thrown, as it must not exit. */
@Internal
public final class JobMain {
    private JobMain() {}

    public static void main(String[] args) {
        // This comes first, because the commands cannot even be loaded on some versions.
        FlinkVersionCheck.requireOwn();
        Main main = new Main(true);
        if (main.execute(Main.writer(System.out), Main.writer(System.err), args) != 0) {
            throw new IllegalStateException(main.failure(), main.cause());
        }
    }
}
