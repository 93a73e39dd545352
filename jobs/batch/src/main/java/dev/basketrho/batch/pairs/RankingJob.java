package dev.basketrho.batch.pairs;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.stream.task.RankerStep;
import dev.basketrho.stream.task.RowRouter;
import dev.basketrho.stream.wire.Addressed;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** The ranker's three steps over the counts of a savepoint. */
final class RankingJob {
    private RankingJob() {}

    static DataStream<Finding> rank(
            DataStream<CountChanges> counts, Assortment assortment, CustomerEvidence customers, int k) {
        RankerStep<Finding> analyse = (parts, task, out) -> Ranker.analyse(
                parts, customers, RankerStep.subtask(task), k, product -> out.accept(Finding.Ranked.of(product)));
        RowRouter router = new RowRouter(counts.getExecutionEnvironment().getParallelism());
        return router.route(counts, "ranker-route")
                .transform("ranker-rows", RankerStep.PART, new Rows(router, assortment))
                .broadcast()
                .transform("ranker-relate", RankerStep.PART, new Gather<>(RankerStep.embedAndScore(customers)))
                .broadcast()
                .transform("ranker-list", Finding.TYPE, new Gather<>(analyse));
    }

    private static final class Rows extends AbstractStreamOperator<PartialRanking>
            implements OneInputStreamOperator<Addressed, PartialRanking>, BoundedOneInput {
        private static final long serialVersionUID = 1L;

        private final RowRouter router;
        private final Assortment assortment;
        private transient CooccurrenceRows rows;

        Rows(RowRouter router, Assortment assortment) {
            this.router = router;
            this.assortment = assortment;
        }

        @Override
        public void open() {
            rows = new CooccurrenceRows();
        }

        @Override
        public void processElement(StreamRecord<Addressed> batch) {
            rows.add(
                    (PairChanges) batch.getValue().changes(),
                    router.rowsOf(batch.getValue().address()));
        }

        @Override
        public void endInput() {
            output.collect(new StreamRecord<>(Ranker.profile(
                    assortment, rows, router.rowsOf(getRuntimeContext().getTaskInfo()))));
        }
    }

    private static final class Gather<O> extends AbstractStreamOperator<O>
            implements OneInputStreamOperator<PartialRanking, O>, BoundedOneInput {
        private static final long serialVersionUID = 1L;

        private final RankerStep<O> step;
        private final List<PartialRanking> parts = new ArrayList<>();

        Gather(RankerStep<O> step) {
            this.step = step;
        }

        @Override
        public void processElement(StreamRecord<PartialRanking> part) {
            parts.add(part.getValue());
        }

        @Override
        public void endInput() {
            step.run(parts, getRuntimeContext().getTaskInfo(), result -> output.collect(new StreamRecord<>(result)));
        }
    }
}
