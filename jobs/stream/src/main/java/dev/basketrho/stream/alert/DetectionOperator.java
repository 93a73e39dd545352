package dev.basketrho.stream.alert;

import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.detection.ProductTester;
import dev.basketrho.core.change.history.ProductBasketLog;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Runs the second stage of each check, {@link ProductTester}. Each task stores the baskets of its own products. */
final class DetectionOperator extends AbstractStreamOperator<AttributionOperator.Message>
        implements OneInputStreamOperator<DetectionOperator.KeyedCheck, AttributionOperator.Message> {
    private static final long serialVersionUID = 1;
    private static final byte[] EMPTY = new byte[0];

    /** The input of one check, which is broadcast to every task. */
    record Check(ShopSnapshot shop, List<byte[]> newBaskets) implements Serializable {
        static final TypeInformation<Check> TYPE = WireType.serializable(Check.class);
    }

    /** A check with an arbitrary key that belongs to the task that has received it. */
    record KeyedCheck(int key, Check check) implements Serializable {}

    /** Flink gives keyed state only to a stream whose records have keys, and those of a broadcast have none. */
    private static final class AssignLocalKey extends RichMapFunction<Check, KeyedCheck> {
        private static final long serialVersionUID = 1;

        @Override
        public KeyedCheck map(Check check) {
            TaskInfo task = getRuntimeContext().getTaskInfo();
            int key = 0;
            while (KeyGroupRangeAssignment.assignKeyToParallelOperator(
                            key, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks())
                    != task.getIndexOfThisSubtask()) {
                key++;
            }
            return new KeyedCheck(key, check);
        }
    }

    private final boolean isOn;
    private transient ValueState<byte[]> log;

    private DetectionOperator(boolean isOn) {
        this.isOn = isOn;
    }

    static DataStream<AttributionOperator.Message> detect(DataStream<Check> check, boolean isOn) {
        DataStream<KeyedCheck> keyed = check.broadcast()
                .map(new AssignLocalKey(), WireType.serializable(KeyedCheck.class))
                .name("change-work")
                .uid("change-work");
        return DataStreamUtils.reinterpretAsKeyedStream(keyed, KeyedCheck::key, Types.INT)
                .transform(StateLayout.JUDGES_UID, AttributionOperator.Message.TYPE, new DetectionOperator(isOn))
                .uid(StateLayout.JUDGES_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        log = context.getKeyedStateStore().getState(StateLayout.basketLog());
        if (!isOn) {
            for (Integer product : Keys.<Integer>of(this, StateLayout.basketLog())) {
                setCurrentKey(product);
                log.clear();
            }
        }
    }

    @Override
    public void processElement(StreamRecord<KeyedCheck> record) throws Exception {
        ShopSnapshot shop = record.getValue().check.shop;
        KeyGroupRange groups = ((CheckpointableKeyedStateBackend<?>) getKeyedStateBackend()).getKeyGroupRange();
        BitSet owned = new BitSet();
        IntStream.range(0, shop.products())
                .filter(product -> groups.contains(Keys.groupOf(product)))
                .forEach(owned::set);
        ProductBasketLog logs = new ProductBasketLog(shop, record.getValue().check.newBaskets, owned);
        ProductTester tester = new ProductTester(shop);
        for (int product = owned.nextSetBit(0); product >= 0; product = owned.nextSetBit(product + 1)) {
            setCurrentKey(product);
            byte[] before = Objects.requireNonNullElse(log.value(), EMPTY);
            byte[] after = logs.update(product, before);
            if (after != before) {
                log.update(after.length == 0 ? null : after);
            }
            if (!shop.merged().isMerged(product)) {
                for (Candidate candidate : tester.test(product, after)) {
                    output.collect(
                            new StreamRecord<>(new AttributionOperator.Flagged(candidate), record.getTimestamp()));
                }
            } else if (shop.due().get(shop.merged().checkedAs(product))) {
                output.collect(
                        new StreamRecord<>(new AttributionOperator.PartOfLog(product, after), record.getTimestamp()));
            }
        }
    }
}
