package dev.basketrho.stream.alert;

import dev.basketrho.core.change.BasketLog;
import dev.basketrho.core.change.Judge;
import dev.basketrho.core.change.Survey;
import dev.basketrho.core.change.Suspect;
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

/** Keeps the recent baskets of its own products, keyed by the product's number, and examines them at each check. */
final class JudgeOperator extends AbstractStreamOperator<CauseOperator.News>
        implements OneInputStreamOperator<JudgeOperator.Own, CauseOperator.News> {
    private static final long serialVersionUID = 1;
    private static final byte[] EMPTY = new byte[0];

    /** One check, as every task gets it. */
    record Work(Survey survey, List<byte[]> fresh) implements Serializable {
        static final TypeInformation<Work> TYPE = WireType.serializable(Work.class);
    }

    /** With a key that belongs to the task that has it. */
    record Own(int key, Work work) implements Serializable {}

    /** Flink gives keyed state only to a stream whose records have keys, which those of a broadcast do not. */
    private static final class Keying extends RichMapFunction<Work, Own> {
        private static final long serialVersionUID = 1;

        @Override
        public Own map(Work work) {
            TaskInfo task = getRuntimeContext().getTaskInfo();
            int key = 0;
            while (KeyGroupRangeAssignment.assignKeyToParallelOperator(
                            key, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks())
                    != task.getIndexOfThisSubtask()) {
                key++;
            }
            return new Own(key, work);
        }
    }

    private final boolean isOn;
    private transient ValueState<byte[]> log;

    private JudgeOperator(boolean isOn) {
        this.isOn = isOn;
    }

    static DataStream<CauseOperator.News> examine(DataStream<Work> work, boolean isOn) {
        DataStream<Own> own = work.broadcast()
                .map(new Keying(), WireType.serializable(Own.class))
                .name("change-work")
                .uid("change-work");
        return DataStreamUtils.reinterpretAsKeyedStream(own, Own::key, Types.INT)
                .transform(StateLayout.JUDGES_UID, CauseOperator.News.TYPE, new JudgeOperator(isOn))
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
    public void processElement(StreamRecord<Own> record) throws Exception {
        Survey survey = record.getValue().work.survey;
        KeyGroupRange groups = ((CheckpointableKeyedStateBackend<?>) getKeyedStateBackend()).getKeyGroupRange();
        BitSet owned = new BitSet();
        IntStream.range(0, survey.products())
                .filter(product -> groups.contains(Keys.groupOf(product)))
                .forEach(owned::set);
        BasketLog logs = new BasketLog(survey, record.getValue().work.fresh, owned);
        Judge judge = new Judge(survey);
        for (int product = owned.nextSetBit(0); product >= 0; product = owned.nextSetBit(product + 1)) {
            setCurrentKey(product);
            byte[] before = Objects.requireNonNullElse(log.value(), EMPTY);
            byte[] after = logs.update(product, before);
            if (after != before) {
                log.update(after.length == 0 ? null : after);
            }
            for (Suspect suspect : judge.examine(product, after)) {
                output.collect(new StreamRecord<>(new CauseOperator.Suspicion(suspect), record.getTimestamp()));
            }
        }
    }
}
