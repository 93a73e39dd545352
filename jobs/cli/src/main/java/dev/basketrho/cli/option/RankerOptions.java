package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.core.rank.RankingSchedule;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.rank.RankerSettings;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options of the ranker in the streaming job. */
@OptionGroup("Recommendation lists")
final class RankerOptions {
    @Option(
            names = "--rank-every",
            paramLabel = "D",
            description =
                    "How often the recommendation lists are recomputed: a duration, window (in every window), or auto (at least weekly, except in the older part of files). Default: ${DEFAULT-VALUE}.")
    String every = "auto";

    @Option(
            names = "--no-fallbacks",
            description = "Send no lists for products that are in too few baskets, or only in the catalog.")
    boolean noFallbacks;

    private RankingSchedule schedule(StreamSettings stream) {
        try {
            return switch (every) {
                case "auto" -> RankingSchedule.automatic(stream.horizon());
                case "window" -> RankingSchedule.fixed(Duration.ZERO);
                default -> RankingSchedule.fixed(Durations.parse(every));
            };
        } catch (BadInputException e) {
            throw new BadInputException(
                    "--rank-every is '" + every + "'. Give a duration like 6h or 1d, or window, or auto.", e);
        }
    }

    RankerSettings settings(StreamSettings stream, long weighedFrom) {
        return new RankerSettings(schedule(stream), !noFallbacks, weighedFrom);
    }
}
