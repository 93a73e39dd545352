package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.layout.LearnedColumns;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads how a savepoint's product ids are spelled, without starting a job. */
@Internal
public final class StoredIds {
    private StoredIds() {}

    /**
     * Returns the ids of the eligible products. The rare ones are left out, because they include those that only a catalog had.
     *
     * @param respellsIds whether the run's options allow the rule id-spelling
     */
    public static CountedIds of(@Nullable SavepointInfo savepoint, boolean respellsIds) throws IOException {
        Set<String> eligible = new HashSet<>();
        if (savepoint == null) {
            return new CountedIds(eligible, !respellsIds);
        }
        StoredOperators.of(savepoint)
                .list(StateLayout.RANKER_UID, StateLayout.rankerMemory(), true)
                .forEach(memory -> eligible.addAll(memory.getEligible()));
        boolean keepsIds = new LearnedColumns(savepoint.input().history().learned()).continuesRelease();
        return new CountedIds(eligible, keepsIds || !respellsIds);
    }
}
