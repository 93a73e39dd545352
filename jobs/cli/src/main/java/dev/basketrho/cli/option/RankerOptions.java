package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.core.rank.Cadence;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.Exclusions;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.rank.RankerSettings;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options of the ranker in the streaming job. */
final class RankerOptions {
    @Option(
            names = "--rank-every",
            paramLabel = "D",
            description =
                    "How often the recommender's lists are made anew: a duration, window, or auto. Default: auto, at least weekly.")
    String every = "auto";

    @Option(
            names = "--no-fallbacks",
            description = "Stream no lists for products that are in too few baskets, or only in the catalog.")
    boolean noFallbacks;

    Cadence cadence(StreamSettings stream) {
        try {
            return switch (every) {
                case "auto" -> Cadence.automatic(stream.horizon());
                case "window" -> Cadence.fixed(Duration.ZERO);
                default -> Cadence.fixed(Durations.parse(every));
            };
        } catch (BadInputException e) {
            throw new BadInputException(
                    "--rank-every is '" + every + "'. Give a duration like 6h or 1d, or window, or auto.", e);
        }
    }

    RankerSettings settings(StreamSettings stream, Catalog catalog, long weighedFrom) {
        return new RankerSettings(
                catalog.descriptions(new Exclusions(stream.exclude())), cadence(stream), !noFallbacks, weighedFrom);
    }
}
