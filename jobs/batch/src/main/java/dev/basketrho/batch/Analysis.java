package dev.basketrho.batch;

import dev.basketrho.batch.files.RelatedFiles;
import dev.basketrho.batch.pairs.Findings;
import dev.basketrho.batch.pairs.PairsJob;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.ProductsJob;
import dev.basketrho.core.rho.NoRho;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Reads a savepoint with the State Processor API, in Flink's batch mode, and writes what it finds to a folder. */
public final class Analysis {
    private final Supplier<StreamExecutionEnvironment> environments;
    private final SavepointInfo savepoint;
    private final Catalog catalog;
    private final AnalysisSettings settings;

    /** @param environments gives a fresh environment for each job, set up with {@link #requiredConfiguration} */
    public Analysis(
            Supplier<StreamExecutionEnvironment> environments,
            SavepointInfo savepoint,
            Catalog catalog,
            AnalysisSettings settings) {
        this.environments = environments;
        this.savepoint = savepoint;
        this.catalog = catalog;
        this.settings = settings;
    }

    /** The settings that the jobs' correctness rests on. They override the user's. */
    public static Configuration requiredConfiguration() {
        return new Configuration()
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
                .set(ExecutionOptions.SORT_INPUTS, true)
                .set(BatchExecutionOptions.ADAPTIVE_AUTO_PARALLELISM_ENABLED, false)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true);
    }

    public Summary run(Path folder) throws Exception {
        List<ProductFacts> seen = ProductsJob.read(environments.get(), savepoint, catalog);
        List<ProductFacts> eligible = seen.stream()
                .filter(product -> product.meets(settings.eligibility()))
                .toList();
        Findings findings = PairsJob.run(environments.get(), savepoint, eligible, settings, folder);
        List<ProductFacts> withRho = eligible.stream()
                .filter(product -> findings.hasRho(product.id()))
                .toList();

        Map<String, String> skipped = new LinkedHashMap<>();
        if (withRho.isEmpty()) {
            boolean anyPair = savepoint.total(Total.PAIRS) > 0;
            skipped.put(
                    Step.RELATED.title(),
                    "There is no rho: "
                            + NoRho.explain(
                                    savepoint.total(Total.BASKETS),
                                    seen.size(),
                                    eligible.size(),
                                    anyPair,
                                    settings.eligibility()));
        }
        RelatedFiles.writeProducts(folder, withRho);
        RelatedFiles.writeLists(folder, findings.lists(), eligible);
        Summary summary = Summary.of(
                savepoint, settings, seen.size(), eligible.size(), withRho.size(), findings.rhoSum(), skipped);
        summary.write(folder);
        return summary;
    }
}
