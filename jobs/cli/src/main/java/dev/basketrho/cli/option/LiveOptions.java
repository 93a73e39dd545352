package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.Retention;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for input that has no end. */
final class LiveOptions {
    @Option(names = "--follow", description = "Keep watching the folders for new files.")
    boolean follow;

    @Option(
            names = "--lateness",
            paramLabel = "D",
            description = "How long a live window waits for lines out of order. Default: ${DEFAULT-VALUE}.")
    String lateness = Durations.format(LiveTime.USUAL_LATENESS);

    @Option(
            names = "--idle-timeout",
            paramLabel = "D",
            description = "When a silent partition or folder is no longer waited for. Default: ${DEFAULT-VALUE}.")
    String idleTimeout = Durations.format(LiveTime.USUAL_IDLE_TIMEOUT);

    @Option(
            names = "--max-future",
            paramLabel = "D",
            description = "A line further ahead of the clock is rejected. Default: 1d live, 3650d for files.")
    @Nullable
    String maxFuture;

    @Option(
            names = "--basket-retention",
            paramLabel = "D",
            description = "How long further lines can join a counted basket. Default: 1d.")
    @Nullable
    String basketRetention;

    @Option(
            names = "--ledger-retention",
            paramLabel = "D",
            description =
                    "How long a counted basket is recognised when it comes again, and can be retracted. Default: 400d.")
    @Nullable
    String ledgerRetention;

    @Option(
            names = "--sales-retention",
            paramLabel = "D",
            description = "How long daily sales are kept. Default: 1095d live, for ever for files.")
    @Nullable
    String salesRetention;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description = "Serve an embedded run's metrics to Prometheus, on loopback.")
    @Nullable
    Integer metricsPort;

    LiveTime time(long resumesAt) {
        Duration idle = Checks.duration("--idle-timeout", idleTimeout);
        if (idle.isZero()) {
            throw new BadInputException("--idle-timeout is " + idleTimeout + ". Give at least 1s.");
        }
        return new LiveTime(Checks.duration("--lateness", lateness), idle, resumesAt);
    }

    Duration maxFuture(boolean live) {
        return maxFuture != null
                ? Checks.duration("--max-future", maxFuture)
                : live ? ReadOptions.NEAR_FUTURE : ReadOptions.FAR_FUTURE;
    }

    Retention retention(boolean live, Retention inherited) {
        Duration sales =
                salesRetention == null ? inherited.sales() : Checks.duration("--sales-retention", salesRetention);
        return new Retention(
                basketRetention == null ? inherited.baskets() : Checks.duration("--basket-retention", basketRetention),
                sales == null && live ? Retention.LIVE_SALES : sales,
                ledgerRetention == null ? inherited.ledger() : Checks.duration("--ledger-retention", ledgerRetention));
    }
}
