package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.stream.wire.Addressed;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;

/** Sends each share of the tiles the part of a batch that it needs. */
@Internal
public record ShareRouter(TileLayout layout) implements FlatMapFunction<CountChanges, Addressed> {

    public static DataStream<Addressed> route(DataStream<CountChanges> changes, TileLayout layout, String uid) {
        return Addressed.route(changes, new ShareRouter(layout), uid);
    }

    /** The shares that the routing gives this subtask. */
    public static IntStream sharesOf(TaskInfo task, TileLayout layout) {
        return IntStream.range(0, layout.shares()).filter(share -> Addressed.isRoutedTo(task, share));
    }

    @Override
    public void flatMap(CountChanges changes, Collector<Addressed> out) {
        // Rho does not use the small-basket weights, so they need not travel.
        CountChanges counts = changes instanceof PairChanges pairs ? pairs.withoutBonuses() : changes;
        for (int share = 0; share < layout.shares(); share++) {
            out.collect(new Addressed(share, layout.neededBy(share, counts)));
        }
    }
}
