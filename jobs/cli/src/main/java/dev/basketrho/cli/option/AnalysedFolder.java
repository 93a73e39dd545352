package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import picocli.CommandLine.Option;

/** The option that names the analysis which a command answers from. */
@Internal
public final class AnalysedFolder {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "DIR",
            description = "The output folder of `run` or `analyze`.")
    public Place from;
}
