package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long, in event time, the job keeps what would otherwise grow for ever.
 *
 * @param baskets a counted basket's lines, for stragglers and redeliveries
 * @param sales each product's daily sales; null keeps them all
 */
@Internal
public record Retention(Duration baskets, @Nullable Duration sales) implements Serializable {
    public static final Retention DEFAULT = new Retention(Duration.ofDays(1), null);
    public static final Duration LIVE_SALES = Duration.ofDays(1095);
}
