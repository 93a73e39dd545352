package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.stream.StreamSettings;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that both jobs take. One that is left out keeps the savepoint's value, if there is a savepoint. */
@Internal
@OptionGroup("Which products are compared")
public final class RhoOptions {

    @Mixin
    public ProductOptions products;

    @Option(
            names = "--min-baskets",
            paramLabel = "N",
            description =
                    "A product is eligible to be compared with others once it is in N baskets. Default: ${bundle:default.min-baskets}.")
    @Nullable
    Long minBaskets;

    @Option(
            names = "--min-units",
            paramLabel = "N",
            description = "A product must also have sold N units to be compared. Default: ${bundle:default.min-units}.")
    @Nullable
    BigDecimal minUnits;

    @Option(
            names = "--top-k",
            paramLabel = "K",
            description = "The length of each product's lists, at most " + StreamSettings.MOST_LISTED
                    + ". Default: ${bundle:default.top-k}.")
    @Nullable
    Integer topK;

    @Option(
            names = "--all-pairs",
            description =
                    "Write the rho of every pair to updates/ and rho.csv, and not only that of each product's closest products. It takes much memory, so use it with a few thousand products at most.")
    boolean allPairs;

    Eligibility eligibility(StreamSettings inherited) {
        Eligibility before = inherited.eligibility();
        return new Eligibility(
                minBaskets == null
                        ? before.minBaskets()
                        : Checks.inRange("--min-baskets", minBaskets, 0L, 1_000_000_000_000L),
                minUnits == null
                        ? before.minUnitsMicros()
                        : Micros.atLeast(
                                Checks.inRange("--min-units", minUnits, BigDecimal.ZERO, BigDecimal.TEN.pow(12))));
    }

    int topK(StreamSettings inherited) {
        return topK == null ? inherited.topK() : Checks.inRange("--top-k", topK, 1, StreamSettings.MOST_LISTED);
    }
}
