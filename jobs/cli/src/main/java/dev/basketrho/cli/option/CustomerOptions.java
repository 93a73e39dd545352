package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.customer.CustomerSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is kept of customers. */
@OptionGroup("Customers")
final class CustomerOptions {
    @Option(
            names = "--no-customers",
            description =
                    "Keep nothing about customers, and delete what the savepoint has of them. Later runs from this savepoint inherit that.")
    boolean off;

    @Option(
            names = "--keep-customers",
            description = "Keep customers' baskets again, in a run from a savepoint that was made with --no-customers.")
    boolean on;

    @Option(
            names = "--customer-retention",
            paramLabel = "D",
            description =
                    "How long customers' baskets are kept, back from the latest sale. A shorter --horizon overrides it. Default: ${bundle:default.customer-retention}.")
    @Nullable
    String retention;

    @Option(
            names = "--max-customer-lines",
            paramLabel = "N",
            description =
                    "The most receipt lines that are kept with their customers. Past it, only a sample of the customers is kept. Default: ${bundle:default.max-customer-lines}.")
    @Nullable
    Long maxLines;

    CustomerSettings settings() {
        if (on && off) {
            throw new BadInputException("--no-customers and --keep-customers are both given. Give one of them.");
        }
        Duration kept = retention == null ? null : Checks.duration("--customer-retention", retention);
        if (kept != null && kept.compareTo(CustomerSettings.SHORTEST_RETENTION) < 0) {
            throw new BadInputException("--customer-retention is " + retention
                    + ". Give at least 1d, or give --no-customers to keep nothing.");
        }
        return new CustomerSettings(
                (on || off) ? Boolean.valueOf(on) : null,
                kept,
                maxLines == null
                        ? null
                        : Checks.inRange("--max-customer-lines", maxLines, 1L, CustomerSettings.HIGHEST_MAX_LINES));
    }
}
