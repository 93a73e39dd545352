package dev.basketrho.stream.task;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The second or third step of the ranker in either job. Each subtask gets the whole output of the previous step. */
@Internal
public interface RankerStep<O> extends Serializable {
    TypeInformation<PartialRanking> PART = WireType.serializable(PartialRanking.class);

    void run(List<PartialRanking> parts, TaskInfo task, Consumer<O> out);

    static RankerStep<PartialRanking> embedAndScore(CustomerEvidence customers) {
        return (parts, task, out) -> out.accept(Ranker.embedAndScore(parts, customers, subtask(task)));
    }

    /** The last step of the streaming job, which does not use customers. If an analysis follows, the step also fills its cache. */
    static RankerStep<ProductRecommendations> selectLists(int k, RunCache.Key key) {
        return (parts, task, out) -> key.find()
                .ifPresentOrElse(
                        cache -> {
                            List<ListBuilder.Analysed> products = new ArrayList<>();
                            int length = Ranker.lengthForAnalysis(k);
                            Ranker.analyse(parts, CustomerEvidence.NONE, subtask(task), length, products::add);
                            products.forEach(product ->
                                    out.accept(product.lists().first(k).withoutSimilarIgnoringShelves()));
                            cache.keep(
                                    subtask(task),
                                    new RunCache.RankedPart(Ranker.assortmentIn(parts), length, products));
                        },
                        () -> Ranker.selectLists(parts, CustomerEvidence.NONE, subtask(task), k, out));
    }

    static Subtask subtask(TaskInfo task) {
        return new Subtask(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    }
}
