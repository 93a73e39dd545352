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
public final class RhoOptions {

    @Mixin
    public ProductOptions products;

    @Option(
            names = "--min-baskets",
            paramLabel = "N",
            description = "The baskets a product needs to be eligible. Default: 10.")
    @Nullable
    Long minBaskets;

    @Option(
            names = "--min-units",
            paramLabel = "N",
            description = "The units a product needs to be eligible. Default: 0.")
    @Nullable
    BigDecimal minUnits;

    @Option(names = "--top-k", paramLabel = "K", description = "The length of each product's list. Default: 20.")
    @Nullable
    Integer topK;

    @Option(names = "--all-pairs", description = "Watch every pair in updates/, and write rho.csv.")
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
