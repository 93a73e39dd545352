package dev.basketrho.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where results go. */
final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path folder;

    @Option(names = "--overwrite", description = "Replace basketrho's own files in that folder.")
    boolean overwrite;
}
