package dev.basketrho.batch.demand;

import dev.basketrho.core.count.DaySales;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Sends each candidate's sales to its group, and the sum of all products' sales to every group. */
final class GroupRouter extends AbstractStreamOperator<Series>
        implements OneInputStreamOperator<Series, Series>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    private final GroupPlan plan;
    private final Map<Integer, DaySales> shop = new HashMap<>();

    GroupRouter(GroupPlan plan) {
        this.plan = plan;
    }

    @Override
    public void processElement(StreamRecord<Series> record) {
        Series series = record.getValue();
        series.days().forEach((day, sales) -> shop.merge(day, sales, DaySales::plus));
        plan.groupFor(series.product(), series.days().size())
                .ifPresent(group -> emit(new Series(group, series.product(), series.days())));
    }

    @Override
    public void endInput() {
        plan.groups().forEach(group -> emit(new Series(group, "", shop)));
    }

    private void emit(Series series) {
        output.collect(new StreamRecord<>(series, 0));
    }
}
