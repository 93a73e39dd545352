package dev.basketrho.stream.state;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.Optional;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;

/**
 * What a job must know of the ranker in the savepoint that it continues.
 *
 * @param weighedFrom the time from which baskets have a bonus
 */
@Internal
public record RankerHistory(long weighedFrom, boolean hadCatalog, MustMatch mustMatch) {
    public static final RankerHistory NONE = new RankerHistory(Long.MIN_VALUE, false, MustMatch.NONE);

    /** That of the savepoint which Flink is told to restore, if any. */
    public static RankerHistory restoredBy(ReadableConfig flink) {
        Optional<String> path = flink.getOptional(StateRecoveryOptions.SAVEPOINT_PATH);
        try {
            return path.isEmpty() ? NONE : of(SavepointInfo.read(Place.of(path.get())));
        } catch (Exception e) {
            throw new BadInputException(
                    path.orElseThrow() + ": the savepoint cannot be read. Give one that basketrho wrote.", e);
        }
    }

    /** Format 1 has no bonuses, so they begin after the last window that it has counted a basket in. */
    public static RankerHistory of(SavepointInfo savepoint) throws IOException {
        long countedThrough = savepoint.input().resumesAt();
        return StoredOperators.of(savepoint).list(StateLayout.RANKER_UID, StateLayout.rankerMemory(), true).stream()
                .map(memory -> new RankerHistory(
                        memory.getWeighedFromMs(), memory.getHasCatalog(), new MustMatch(memory.getMustMatch())))
                .findFirst()
                .orElse(new RankerHistory(countedThrough + 1, false, MustMatch.NONE));
    }
}
