package dev.basketrho.batch.demand;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.flink.Collect;
import dev.basketrho.batch.flink.Savepoints;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import dev.basketrho.stream.wire.WireType;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.GlobalWindows;
import org.jspecify.annotations.Nullable;

/** Fits one regression a product, spread over the tasks. */
@Internal
public final class DemandJob {
    private DemandJob() {}

    /** For callers of release 0.1.0. */
    public static DemandFits run(
            StreamExecutionEnvironment env,
            SavepointInfo savepoint,
            List<ProductFacts> products,
            AnalysisSettings settings)
            throws Exception {
        return run(env, savepoint, products, null, Replacements.NONE, settings);
    }

    /** A product's sales include those under the ids that it has replaced. The products form one group for each category, or else {@code onlyGroup}. */
    public static DemandFits run(
            StreamExecutionEnvironment env,
            SavepointInfo savepoint,
            List<ProductFacts> products,
            @Nullable String onlyGroup,
            Replacements replacements,
            AnalysisSettings settings)
            throws Exception {
        if (products.isEmpty()) {
            return DemandFits.NONE;
        }
        if (StoredOperators.of(savepoint).hasNoKeys(StateLayout.DAILY_SALES_UID)) {
            return new DemandFits(List.of(), 0);
        }
        GroupPlan plan = new GroupPlan(products, settings.elasticityProducts(), onlyGroup);

        DataStream<Series> sales = SeriesReader.read(Savepoints.read(env, savepoint));
        if (!replacements.isEmpty()) {
            sales = sales.map(
                            series -> new Series("", replacements.currentId(series.product()), series.days()),
                            Series.TYPE)
                    .keyBy(Series::product, Types.STRING)
                    .reduce(Series::plus);
        }
        DataStream<GroupSlice> groups = sales.transform("route-sales", Series.TYPE, new GroupRouter(plan))
                .keyBy(Series::group, Types.STRING)
                .window(GlobalWindows.createWithEndOfStreamTrigger())
                .apply(
                        (group, window, parts, out) -> out.collect(GroupSlice.whole(group, parts, plan)),
                        GroupSlice.TYPE);
        if (settings.lambda() == null) {
            groups = spread(groups)
                    .map(slice -> slice.crossValidate(settings.lasso()), GroupSlice.TYPE)
                    .name("cross-validate")
                    .keyBy(GroupSlice::group, Types.STRING)
                    .reduce(GroupSlice::plus);
        }
        DataStream<DemandFits> fits = spread(groups)
                .map(slice -> slice.fit(settings.lasso(), settings.lambda()), WireType.serializable(DemandFits.class))
                .name("fit");

        List<DemandFits> parts = new ArrayList<>();
        Collect.each(fits, "basketrho elasticities", parts::add);
        return DemandFits.join(parts);
    }

    private static DataStream<GroupSlice> spread(DataStream<GroupSlice> groups) {
        int tasks = groups.getExecutionEnvironment().getParallelism();
        return groups.flatMap((group, out) -> group.split(tasks, out), GroupSlice.TYPE)
                .rebalance();
    }
}
