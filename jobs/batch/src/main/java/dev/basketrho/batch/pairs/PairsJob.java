package dev.basketrho.batch.pairs;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.flink.Results;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.stream.rho.ShareRouter;
import dev.basketrho.stream.state.SavepointInfo;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Computes rho for all pairs. Only each product's list and a few sums come back to the client. */
public final class PairsJob {
    private PairsJob() {}

    /** The eligible products must be in the order of their ids. */
    public static Findings run(
            StreamExecutionEnvironment env,
            SavepointInfo savepoint,
            List<ProductFacts> eligible,
            AnalysisSettings settings,
            Path folder)
            throws Exception {
        TileLayout layout = new TileLayout(env.getParallelism());
        List<String> ids = eligible.stream().map(ProductFacts::id).toList();

        var counts = PairPacker.read(SavepointReader.read(env, savepoint.pointer()), ids);
        var parts = TileReader.analyse(ShareRouter.route(counts, layout, "route-pairs"), layout, eligible, settings);
        var lists = parts.getSideOutput(TileReader.CANDIDATES)
                .keyBy(ExplainedList::product, Types.STRING)
                .reduce((some, more) -> some.plus(more, settings.topK()))
                .map(list -> list, Finding.TYPE);
        if (settings.allPairs()) {
            RhoFileWriter.write(parts.getSideOutput(TileReader.ROWS), ids, folder);
        }

        Findings findings = new Findings();
        Results.collect(parts.union(lists), "basketrho pairs", findings::add);
        return findings;
    }
}
