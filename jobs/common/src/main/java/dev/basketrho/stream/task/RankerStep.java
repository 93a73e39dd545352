package dev.basketrho.stream.task;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.ProductOffers;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.RankingPart;
import dev.basketrho.core.rank.Task;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A later step of the ranker, as either job runs it: every task gets all the parts, and does its own part. */
@Internal
public interface RankerStep<O> extends Serializable {
    TypeInformation<RankingPart> PART = WireType.serializable(RankingPart.class);

    void run(List<RankingPart> parts, TaskInfo task, Consumer<O> out);

    static RankerStep<RankingPart> relate() {
        return (parts, task, out) -> out.accept(Ranker.relate(parts, taskOf(task)));
    }

    static RankerStep<ProductOffers> list(int k) {
        return (parts, task, out) -> Ranker.list(parts, taskOf(task), k, out);
    }

    private static Task taskOf(TaskInfo task) {
        return new Task(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    }
}
