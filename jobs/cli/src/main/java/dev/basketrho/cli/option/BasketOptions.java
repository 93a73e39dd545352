package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.StreamSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a basket is. */
@Internal
public final class BasketOptions {
    @Option(
            names = "--basket-gap",
            paramLabel = "D",
            description = "A longer pause starts a new basket under the same id. Default: 6h.")
    @Nullable
    String gap;

    @Option(
            names = "--max-basket-size",
            paramLabel = "N",
            description = "A basket with more distinct products is rejected. Default: 2000.")
    @Nullable
    Integer maxSize;

    @Option(
            names = "--timezone",
            paramLabel = "Z",
            description = "For times without an offset, and for days. Default: UTC.")
    @Nullable
    String timezone;

    /** The inherited settings, with these options and those for rho over them. */
    public StreamSettings applyTo(StreamSettings inherited, RhoOptions rho) {
        return new StreamSettings(
                gap == null ? inherited.basketGap() : Checks.duration("--basket-gap", gap),
                maxSize == null
                        ? inherited.maxBasketSize()
                        : Checks.inRange("--max-basket-size", maxSize, 1, StreamSettings.MOST_IN_BASKET),
                timezone == null ? inherited.timezone() : Checks.zone("--timezone", timezone),
                rho.products.exclude(inherited.exclude()),
                inherited.retention(),
                inherited.horizon(),
                inherited.window(),
                rho.eligibility(inherited),
                rho.topK(inherited),
                inherited.minChange(),
                rho.allPairs);
    }
}
