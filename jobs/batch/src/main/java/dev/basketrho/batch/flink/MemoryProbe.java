package dev.basketrho.batch.flink;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.TileSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Asks a cluster's tasks for their memory, in a job of a moment, so that too large an analysis is refused before it begins. */
@Internal
public final class MemoryProbe extends AbstractStreamOperator<long[]>
        implements OneInputStreamOperator<Long, long[]>, BoundedOneInput {
    private static final long serialVersionUID = 1;

    private final TileSettings tiles;

    private MemoryProbe(TileSettings tiles) {
        this.tiles = tiles;
    }

    /** That of the TaskManager with the least heap for each slot. */
    public static SlotMemory least(StreamExecutionEnvironment env) throws Exception {
        TileSettings tiles = TileSettings.of(env.getConfiguration());

        List<SlotMemory> found = new ArrayList<>();
        Collect.each(
                env.fromSequence(1, env.getParallelism())
                        .transform(
                                "memory",
                                PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO,
                                new MemoryProbe(tiles)),
                "basketrho memory",
                heapAndSlots -> found.add(
                        new SlotMemory(heapAndSlots[0], (int) heapAndSlots[1], tiles.layout(), tiles.heapFraction())));
        return Collections.min(found, Comparator.comparingLong(memory -> memory.heapBytes() / memory.slots()));
    }

    @Override
    public void processElement(StreamRecord<Long> ignored) {}

    @Override
    public void endInput() {
        SlotMemory memory = SlotMemory.of(this, tiles);
        output.collect(new StreamRecord<>(new long[] {memory.heapBytes(), memory.slots()}));
    }
}
