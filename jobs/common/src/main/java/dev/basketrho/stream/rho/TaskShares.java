package dev.basketrho.stream.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.wire.Addressed;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import org.apache.flink.api.common.TaskInfo;

/** The shares of the tiles that one task holds. It is usually one, or none where a share has several threads. */
@Internal
public final class TaskShares {
    private final Map<Integer, RhoShare> shares = new HashMap<>();

    /** Makes the empty shares. {@code listsAllPairs} says whether the task will ask for all the neighbours of every product. */
    public TaskShares(
            TaskInfo task, TileSettings tiles, SlotMemory memory, Eligibility eligibility, boolean listsAllPairs) {
        Tuning tuning = (listsAllPairs ? Tuning.DEFAULT.preferringTiles() : Tuning.DEFAULT)
                .withMostTiled(memory.mostProducts());
        TileLayout layout = tiles.layout();
        ShareRouter.sharesOf(task, layout)
                .forEach(share -> shares.put(share, new RhoShare(layout, share, eligibility, tuning, tiles.threads())));
    }

    public void add(Addressed batch) {
        requireNonNull(shares.get(batch.address())).add(batch.changes());
    }

    public void forEach(BiConsumer<Integer, RhoShare> action) {
        shares.forEach(action);
    }

    public long sum(ToLongFunction<RhoShare> figure) {
        return shares.values().stream().mapToLong(figure).sum();
    }

    /** Frees their memory, for good. */
    public void drop() {
        shares.clear();
    }
}
