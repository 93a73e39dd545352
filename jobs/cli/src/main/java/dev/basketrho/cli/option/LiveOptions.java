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
@OptionGroup("Live input and retention")
final class LiveOptions {
    @Option(
            names = "--follow",
            description = "Keep running, and count each new file that appears in the input folders.")
    boolean follow;

    @Option(
            names = "--lateness",
            paramLabel = "D",
            description =
                    "How long a live job keeps a window open for lines that arrive out of order. Default: ${DEFAULT-VALUE}.")
    String lateness = Durations.format(LiveTime.USUAL_LATENESS);

    @Option(
            names = "--idle-timeout",
            paramLabel = "D",
            description =
                    "How long a live job waits for a partition or folder that sends nothing, before it closes windows without it. Default: ${DEFAULT-VALUE}.")
    String idleTimeout = Durations.format(LiveTime.USUAL_IDLE_TIMEOUT);

    @Option(
            names = "--max-future",
            paramLabel = "D",
            description =
                    "Reject a line that is dated further ahead of the clock than this. Default: ${bundle:default.live-max-future} for live input, ${bundle:default.file-max-future} for files.")
    @Nullable
    String maxFuture;

    @Option(
            names = "--basket-retention",
            paramLabel = "D",
            description =
                    "How long lines that arrive later can still join a basket that has been counted. Default: ${bundle:default.basket-retention}.")
    @Nullable
    String basketRetention;

    @Option(
            names = "--ledger-retention",
            paramLabel = "D",
            description =
                    "How long a counted basket is recognised when it comes again, and can be retracted. Default: ${bundle:default.ledger-retention}.")
    @Nullable
    String ledgerRetention;

    @Option(
            names = "--sales-retention",
            paramLabel = "D",
            description =
                    "How long the daily sales and the sales by store are kept, from which price elasticities are estimated. Default: ${bundle:default.live-sales-retention} for live input, and no limit for files.")
    @Nullable
    String salesRetention;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description =
                    "Offer Prometheus metrics on this port of the loopback address. It is only for a job that runs in this process.")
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
