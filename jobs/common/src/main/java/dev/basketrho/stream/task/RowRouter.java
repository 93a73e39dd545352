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

/** Deals the products' rows out to holders, and sends each holder the pairs of its rows and the totals of all products. */
@Internal
public record RowRouter(int holders) implements FlatMapFunction<CountChanges, Addressed> {
    public DataStream<Addressed> route(DataStream<CountChanges> changes, String uid) {
        return Addressed.route(changes, this, uid);
    }

    @Override
    public void flatMap(CountChanges changes, Collector<Addressed> out) {
        for (int holder = 0; holder < holders; holder++) {
            out.collect(new Addressed(
                    holder, changes instanceof PairChanges pairs ? pairs.touching(rowsOf(holder)) : changes));
        }
    }

    public Predicate<String> rowsOf(int holder) {
        return id -> holderOf(id) == holder;
    }

    public Predicate<String> rowsOf(TaskInfo task) {
        return id -> Addressed.isRoutedTo(task, holderOf(id));
    }

    private int holderOf(String id) {
        return Math.floorMod(HashCommon.murmurHash3(id.hashCode()), holders);
    }
}
