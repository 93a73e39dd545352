package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import picocli.CommandLine.Option;

/** Where results go. */
@Internal
public final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    public Place folder;

    @Option(names = "--overwrite", description = "Replace basketrho's own files in that folder.")
    public boolean overwrite;
}
