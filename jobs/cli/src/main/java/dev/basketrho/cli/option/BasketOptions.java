package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.StreamSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a basket is. */
@Internal
@OptionGroup("Forming baskets")
public final class BasketOptions {
    @Option(
            names = "--basket-gap",
            paramLabel = "D",
            description =
                    "Lines with the same basket id form a new basket after a pause longer than this, because tills reuse their numbers. Default: ${bundle:default.basket-gap}.")
    @Nullable
    String gap;

    @Option(
            names = "--max-basket-size",
            paramLabel = "N",
            description = "Reject a basket that has more than N different products. N is at most "
                    + StreamSettings.MOST_IN_BASKET + ". Default: ${bundle:default.max-basket-size}.")
    @Nullable
    Integer maxSize;

    @Option(
            names = "--timezone",
            paramLabel = "Z",
            description =
                    "The shop's time zone, such as Europe/Prague. It applies to times without an offset, and decides where days begin. Default: ${bundle:default.timezone}.")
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
