package dev.basketrho.stream.rank;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.rho.ListUpdate;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.task.RankerStep;
import dev.basketrho.stream.task.RowRouter;
import dev.basketrho.stream.wire.SellingDayBits;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The ranker's operators in the streaming job.
 *
 * @param updates the changes to the lists of eligible products
 * @param fallbacks the records of rare products
 */
@Internal
public record RankerStage(DataStream<ListUpdate> updates, DataStream<FallbackLists> fallbacks) {
    public static RankerStage of(
            DataStream<CountChanges> pairs,
            DataStream<CountChanges> products,
            DataStream<ProductLabels> labels,
            DataStream<SellingDayBits> sellingDays,
            CatalogUpdates catalog,
            StreamSettings settings,
            RankerSettings ranking,
            Windows windows,
            JobNotes notes) {
        StreamExecutionEnvironment env = pairs.getExecutionEnvironment();
        RowRouter router = new RowRouter(env.getParallelism());
        var rows = router.route(pairs, "route-pair-rows")
                .union(router.route(products, "route-product-rows"))
                .connect(ProductNews.join(labels, sellingDays, catalog).broadcast())
                .transform(
                        StateLayout.RANKER_UID,
                        RankerStep.PART,
                        new CooccurrenceOperator(
                                router, settings, ranking, catalog, windows, TileSettings.of(env.getConfiguration())))
                .uid(StateLayout.RANKER_UID);
        var scored = step(rows, "ranker-relate", RankerStep.PART, RankerStep.embedAndScore(CustomerEvidence.NONE));
        var lists = step(
                scored,
                "ranker-list",
                OffersSerializer.TYPE,
                RankerStep.selectLists(settings.topK(), RunCache.Key.in(env.getConfiguration())));
        var eligible = lists.<ListUpdate>flatMap(
                        (own, out) -> {
                            if (!own.isFallback()) {
                                out.collect(new ListUpdate.Ranked(own));
                            }
                        },
                        ListUpdate.TYPE)
                .name("ranked-eligible")
                .uid("ranked-eligible");
        var rare = lists.filter(ProductRecommendations::isFallback)
                .name("ranked-rare")
                .uid("ranked-rare");
        return new RankerStage(
                eligible.union(rows.getSideOutput(CooccurrenceOperator.UPDATES)),
                FallbackOperator.define(
                        rare.union(rows.getSideOutput(CooccurrenceOperator.FALLBACKS)), settings.minChange(), notes));
    }

    private static <O> DataStream<O> step(
            DataStream<PartialRanking> parts, String uid, TypeInformation<O> type, RankerStep<O> step) {
        return parts.broadcast()
                .transform(uid, type, new RankerStepOperator<>(step))
                .uid(uid);
    }
}
