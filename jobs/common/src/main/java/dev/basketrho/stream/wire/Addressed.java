package dev.basketrho.stream.wire;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.FixedWidth;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.util.Arrays;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A batch of changes for one partition: a key group, a share of the tiles, or a part of the ranker's rows. */
@Internal
public record Addressed(int address, CountChanges changes) {
    public static final TypeInformation<Addressed> TYPE = WireType.inBlocks(
            Addressed.class,
            (value, out) -> {
                out.writeLong(value.address);
                writeChanges(value.changes, out);
            },
            (in, ids) -> new Addressed(in.readInt(), readChanges(in, ids)));

    public static final TypeInformation<CountChanges> CHANGES_TYPE =
            WireType.inBlocks(CountChanges.class, Addressed::writeChanges, Addressed::readChanges);

    /**
     * Splits each batch among partitions with the router, and sends partition p to subtask p modulo the parallelism, so that any
     * parallelism works.
     */
    public static DataStream<Addressed> route(
            DataStream<CountChanges> changes, FlatMapFunction<CountChanges, Addressed> router, String uid) {
        return changes.flatMap(router, TYPE)
                .name(uid)
                .uid(uid)
                .partitionCustom((Integer partition, int subtasks) -> partition % subtasks, Addressed::address);
    }

    /** Whether {@link #route} sends a partition to this subtask. */
    public static boolean isRoutedTo(TaskInfo task, int partition) {
        return partition % task.getNumberOfParallelSubtasks() == task.getIndexOfThisSubtask();
    }

    private static void writeChanges(CountChanges changes, ByteSink out) {
        if (changes instanceof PairChanges pairs) {
            Bytes.writeList(Arrays.asList(pairs.ids()), out, (id, to) -> to.writeText(id));
            out.writeLong(pairs.size());
            out.writeLong(pairs.bonuses().length);
            FixedWidth.write(pairs.first(), out);
            FixedWidth.write(pairs.second(), out);
            FixedWidth.write(pairs.baskets(), out);
            FixedWidth.write(pairs.bonuses(), out);
        } else if (changes instanceof ProductChanges products) {
            Bytes.writeList(Arrays.asList(products.ids()), out, (id, to) -> to.writeText(id));
            out.writeLong(-1);
            for (int i = 0; i < products.size(); i++) {
                out.writeLong(products.baskets()[i]);
                out.writeLong(products.unitsMicros()[i]);
                out.writeLong(products.company()[i]);
                out.writeLong(products.pricedLines()[i]);
                out.writeLong(products.priceLogs()[i]);
            }
        }
    }

    private static CountChanges readChanges(ByteSource in, TextCache known) {
        String[] ids = Bytes.readList(in, known, ByteSource::readText).toArray(String[]::new);
        int size = in.readInt();
        if (size >= 0) {
            PairChanges pairs =
                    new PairChanges(ids, new int[size], new int[size], new long[size], new long[in.readInt()]);
            FixedWidth.read(in, pairs.first());
            FixedWidth.read(in, pairs.second());
            FixedWidth.read(in, pairs.baskets());
            FixedWidth.read(in, pairs.bonuses());
            return pairs;
        }
        ProductChanges products =
                new ProductChanges(ids, new long[ids.length], new long[ids.length], new long[ids.length]);
        for (int i = 0; i < ids.length; i++) {
            products.baskets()[i] = in.readLong();
            products.unitsMicros()[i] = in.readLong();
            products.company()[i] = in.readLong();
            products.pricedLines()[i] = in.readLong();
            products.priceLogs()[i] = in.readLong();
        }
        return products;
    }
}
