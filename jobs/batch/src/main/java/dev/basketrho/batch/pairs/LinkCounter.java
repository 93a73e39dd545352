package dev.basketrho.batch.pairs;

import dev.basketrho.batch.links.LinkTally;
import dev.basketrho.core.link.GroupCounts;
import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Adds up the pair counts by category, shelf and brand in the tasks that read them, so that only the sums travel. */
final class LinkCounter extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<PairPacker.PairCount, Finding>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    /** One task's sums for one level. All the levels together could exceed the largest record that returns to the client. */
    record Sums(int level, GroupCounts counts) implements Finding, Serializable {}

    private final LinkTally.Plan plan;
    private transient LinkTally tally;

    private LinkCounter(LinkTally.Plan plan) {
        this.plan = plan;
    }

    static DataStream<Finding> count(DataStream<PairPacker.PairCount> counts, LinkTally.Plan plan) {
        return counts.transform("shelf-links", Finding.TYPE, new LinkCounter(plan));
    }

    @Override
    public void open() {
        tally = new LinkTally(plan);
    }

    @Override
    public void processElement(StreamRecord<PairPacker.PairCount> record) {
        tally.add(record.getValue().pair(), record.getValue().baskets());
    }

    @Override
    public void endInput() {
        sumsOf(tally).forEach(sums -> output.collect(new StreamRecord<>(sums)));
    }

    static Stream<Finding> sumsOf(LinkTally tally) {
        return IntStream.range(0, tally.levels().size())
                .mapToObj(level -> new Sums(level, tally.levels().get(level)));
    }
}
