package dev.basketrho.stream.task;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.stream.wire.Addressed;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.Predicate;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;

/** Deals the products' rows out to shares, and sends each share the pairs of its rows and the totals of all products. */
@Internal
public record RowRouter(int shares) implements FlatMapFunction<CountChanges, Addressed> {
    /** Share s goes to subtask s modulo the parallelism, so any parallelism works. */
    public DataStream<Addressed> route(DataStream<CountChanges> changes, String uid) {
        return changes.flatMap(this, Addressed.TYPE)
                .name(uid)
                .uid(uid)
                .partitionCustom((Integer share, int subtasks) -> share % subtasks, Addressed::address);
    }

    @Override
    public void flatMap(CountChanges changes, Collector<Addressed> out) {
        for (int share = 0; share < shares; share++) {
            out.collect(new Addressed(
                    share, changes instanceof PairChanges pairs ? pairs.touching(rowsOf(share)) : changes));
        }
    }

    public Predicate<String> rowsOf(int share) {
        return id -> shareOf(id) == share;
    }

    public Predicate<String> rowsOf(TaskInfo task) {
        return id -> shareOf(id) % task.getNumberOfParallelSubtasks() == task.getIndexOfThisSubtask();
    }

    private int shareOf(String id) {
        return Math.floorMod(HashCommon.murmurHash3(id.hashCode()), shares);
    }
}
