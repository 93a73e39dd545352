package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** How far a running job has come, from its accumulators. */
@Internal
public record Progress(
        long linesRead,
        long linesRejected,
        OptionalLong closedBefore,
        boolean finished,
        Optional<String> outgrown,
        List<String> warnings) {
    /** The accumulator in which the last operator keeps the greatest watermark that it has passed on. */
    public static final String CLOSED_THROUGH = "closed-through";

    /** The accumulator in which the tiles say why they have stopped, once the assortment has outgrown their memory. */
    public static final String OUTGROWN = "outgrown";
    /** The accumulator in which the tiles warn of the pairs that an option names and that have no rho. */
    public static final String PAIRS_WITHOUT_RHO = "pairs-without-rho";

    /** The accumulator in which the tiles say that they no longer search for the closest products in every window. */
    public static final String DAILY_RHO = "daily-rho";

    /** Makes the progress of a job that has no warnings. */
    public Progress(
            long linesRead,
            long linesRejected,
            OptionalLong closedBefore,
            boolean finished,
            Optional<String> outgrown) {
        this(linesRead, linesRejected, closedBefore, finished, outgrown, List.of());
    }

    public static Progress of(Map<String, Object> accumulators) {
        long lines = (Long) accumulators.getOrDefault(Metrics.LINES_READ, 0L);
        long closed = (Long) accumulators.getOrDefault(CLOSED_THROUGH, Long.MIN_VALUE);
        boolean finished = closed == Long.MAX_VALUE;
        long rejected = (Long) accumulators.getOrDefault(Metrics.LINES_UNUSABLE, 0L);
        return new Progress(
                lines,
                rejected,
                closed == Long.MIN_VALUE || finished ? OptionalLong.empty() : OptionalLong.of(closed + 1),
                finished,
                textIn(accumulators, OUTGROWN),
                Stream.of(PAIRS_WITHOUT_RHO, DAILY_RHO)
                        .flatMap(name -> textIn(accumulators, name).stream())
                        .toList());
    }

    private static Optional<String> textIn(Map<String, Object> accumulators, String name) {
        return Optional.ofNullable((String) accumulators.get(name)).filter(text -> !text.isEmpty());
    }
}
