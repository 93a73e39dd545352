package dev.basketrho.stream.task;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import dev.basketrho.stream.wire.Addressed;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfo;

/** The shares of the tiles that one task holds. It is usually one, or none where a share has several threads. */
@Internal
public final class TaskShares {
    private final Map<Integer, RhoShare> shares = new HashMap<>();

    public TaskShares(TaskInfo task, TileLayout layout, Eligibility eligibility, int threads) {
        numbersOf(task, layout)
                .forEach(share -> shares.put(share, new RhoShare(layout, share, eligibility, Tuning.DEFAULT, threads)));
    }

    /** Share s goes to subtask s modulo the parallelism, so any parallelism works. */
    public static IntStream numbersOf(TaskInfo task, TileLayout layout) {
        return IntStream.range(0, layout.shares())
                .filter(share -> share % task.getNumberOfParallelSubtasks() == task.getIndexOfThisSubtask());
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
