package dev.basketrho.stream.customer;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about keeping customers. A null stands for the value in the restored state, or else for the default. The
 * operators look that value up themselves, because with high availability the client may never see the state.
 *
 * @param maxLines the most lines that are stored. Past it, a sample of the customers is kept
 */
@Internal
public record CustomerSettings(
        @Nullable Boolean isKept,
        @Nullable Duration retention,
        @Nullable Long maxLines) implements Serializable {
    public static final CustomerSettings INHERITED = new CustomerSettings(null, null, null);

    public static final Duration DEFAULT_RETENTION = Duration.ofDays(1095);
    public static final Duration SHORTEST_RETENTION = Duration.ofDays(1);
    public static final long DEFAULT_MAX_LINES = 4_000_000;

    /** One task stores the lines, and the analysis holds them all in one process. */
    public static final long HIGHEST_MAX_LINES = 100_000_000;
}
