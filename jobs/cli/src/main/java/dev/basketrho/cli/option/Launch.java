package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;

/** How the program was started. The root command tells the options. */
@Internal
public interface Launch {
    String VERBOSE = "--verbose";

    boolean isVerbose();

    /** Whether it is the main class of a job that Flink runs, and so has Flink's settings and file systems already. */
    boolean isRunByFlink();
}
