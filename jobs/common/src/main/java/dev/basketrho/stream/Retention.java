package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long, in event time, the job keeps what would otherwise grow for ever.
 *
 * @param baskets a counted basket's lines, so that further lines can join it
 * @param sales each product's daily sales, and its sales by store; null keeps them all
 * @param ledger the entry by which a counted basket is recognised when it comes again, or is retracted
 */
@Internal
public record Retention(Duration baskets, @Nullable Duration sales, Duration ledger) implements Serializable {
    /** It is over a year, so that an export of the whole year to date is recognised. */
    private static final Duration USUAL_LEDGER = Duration.ofDays(400);

    public static final Retention DEFAULT = new Retention(Duration.ofDays(1), null);
    public static final Duration LIVE_SALES = Duration.ofDays(1095);

    public Retention(Duration baskets, @Nullable Duration sales) {
        this(baskets, sales, USUAL_LEDGER);
    }
}
