package dev.basketrho.stream.task;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A later step of the ranker, as either job runs it: every task gets all the parts, and does its own part. */
@Internal
public interface RankerStep<O> extends Serializable {
    TypeInformation<PartialRanking> PART = WireType.serializable(PartialRanking.class);

    void run(List<PartialRanking> parts, TaskInfo task, Consumer<O> out);

    static RankerStep<PartialRanking> embedAndScore() {
        return (parts, task, out) -> out.accept(Ranker.embedAndScore(parts, subtask(task)));
    }

    static RankerStep<ProductRecommendations> selectLists(int k) {
        return (parts, task, out) -> Ranker.selectLists(parts, subtask(task), k, true, out);
    }

    static Subtask subtask(TaskInfo task) {
        return new Subtask(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    }
}
