package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import picocli.CommandLine.Option;

/** Where results go. */
@Internal
@OptionGroup("The output folder")
public final class OutputOptions {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    public Place folder;

    @Option(
            names = "--overwrite",
            description =
                    "Replace an earlier result in that folder. Files that basketrho did not write are never replaced.")
    public boolean overwrite;
}
