package dev.basketrho.cli;

import dev.basketrho.stream.place.Place;
import picocli.CommandLine.Option;

/** Where results go. */
final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Place folder;

    @Option(names = "--overwrite", description = "Replace basketrho's own files in that folder.")
    boolean overwrite;
}
