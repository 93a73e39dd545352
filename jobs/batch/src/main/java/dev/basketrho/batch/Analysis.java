package dev.basketrho.batch;

import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.demand.DemandJob;
import dev.basketrho.batch.flink.MemoryProbe;
import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.pairs.PairsJob;
import dev.basketrho.batch.price.DemandModelStep;
import dev.basketrho.batch.products.PeriodSales;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.ProductsJob;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.count.ShopSize;
import dev.basketrho.core.customer.CustomerUse;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.Exclusions;
import dev.basketrho.present.finding.FindingsOverview;
import dev.basketrho.present.layout.LayoutTable;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.folder.ResultWriter;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.state.UnfinishedInput;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.collect.CollectSinkOperatorFactory;

/** Reads a savepoint with the State Processor API, in Flink's batch mode, and writes what it finds to a folder. */
@Internal
public record Analysis(SavepointInfo savepoint, Catalog catalog, AnalysisSettings settings, RunCache cache) {
    /** Fewer products take about 10 MB, so a cluster is not asked for its memory. */
    private static final int ALWAYS_FITS = 1_000;

    @Internal
    public static final int STAGES = 4;

    /** Makes an analysis that follows no streaming job of this process, and so has an empty cache. */
    public Analysis(SavepointInfo savepoint, Catalog catalog, AnalysisSettings settings) {
        this(savepoint, catalog, settings, new RunCache());
    }

    /** The settings that the jobs' correctness rests on. They override the user's. */
    public Configuration requiredConfiguration() {
        return savepoint
                .requiredConfiguration()
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
                .set(ExecutionOptions.SORT_INPUTS, true)
                .set(BatchExecutionOptions.ADAPTIVE_AUTO_PARALLELISM_ENABLED, false)
                .set(CollectSinkOperatorFactory.MAX_BATCH_SIZE, MemorySize.ofMebiBytes(8))
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true);
    }

    /** The figures of summary.json, all that was written to the folder, and an overview of the report's findings. */
    @Internal
    public record Outcome(Summary summary, Result result, FindingsOverview findings) {}

    /** Runs the steps as {@link #analyse} does, and returns only the summary. */
    public Summary run(
            Supplier<StreamExecutionEnvironment> environments,
            Optional<SlotMemory> memory,
            Place folder,
            Consumer<String> stages,
            Consumer<String> warnings)
            throws Exception {
        return analyse(environments, memory, folder, stages, warnings).summary();
    }

    /**
     * Runs the steps.
     *
     * @param environments gives a fresh environment for each job, set up with {@link #requiredConfiguration}
     * @param memory that of the tasks; if it is not known, they are asked
     * @param stages told what the analysis is about to do, {@link #STAGES} times
     */
    @Internal
    public Outcome analyse(
            Supplier<StreamExecutionEnvironment> environments,
            Optional<SlotMemory> memory,
            Place folder,
            Consumer<String> stages,
            Consumer<String> warnings)
            throws Exception {
        if (settings.needsLists()) {
            catalog.requireRoomForLists();
        }
        stages.accept("Reading the products");
        ProductsJob.Found stored =
                ProductsJob.find(environments.get(), savepoint, settings.needsLists(), settings.has(Step.ELASTICITIES));
        List<String> sold = stored.products().stream().map(ProductFacts::id).toList();
        Catalog fitted = catalog.fittedTo(sold, warnings);
        fitted.mismatch(sold).ifPresent(warnings);
        Map<ResultWarning, String> aboutResult = new EnumMap<>(ResultWarning.class);
        UnfinishedInput.warningFor(savepoint).ifPresent(text -> aboutResult.put(ResultWarning.UNFINISHED_INPUT, text));
        fitted.mismatchWithoutPath(sold).ifPresent(text -> aboutResult.put(ResultWarning.CATALOG, text));
        List<String> excluded = Stream.concat(savepoint.settings().exclude().stream(), settings.exclude().stream())
                .toList();
        CatalogSnapshot kept = fitted.snapshot(new Exclusions(excluded));
        // A product may be excluded by its name in the catalog. The snapshot lacks its row, so it gets the name here.
        List<ProductFacts> named = stored.products().stream()
                .map(product -> kept.products().containsKey(product.id()) ? product : product.describedBy(fitted))
                .toList();
        Scope scope = Scope.of(
                new ProductsJob.Found(named, stored.sellingDays(), stored.prices(), stored.customers(), stored.sales()),
                kept,
                settings);
        Optional.ofNullable(scope.customerUse()).flatMap(CustomerUse::warning).ifPresent(warnings);
        int mostLeaves = ALWAYS_FITS;
        if (scope.matrix().size() >= ALWAYS_FITS || memory.isPresent()) {
            SlotMemory slots = memory.isPresent() ? memory.get() : MemoryProbe.least(environments.get());
            // On a cluster, the pairs are divided among TaskManagers whose number is not known here.
            long pairsHeld = memory.isPresent() ? savepoint.total(Total.PAIRS) : 0;
            slots.requireRoomToAnalyse(new ShopSize(
                    scope.matrix().stream().mapToLong(ProductFacts::baskets).toArray(), scope.seen(), pairsHeld));
            mostLeaves = slots.mostLeaves();
        }

        stages.accept("Estimating price elasticities");
        DemandFits demand = settings.has(Step.ELASTICITIES)
                ? DemandJob.run(
                        environments.get(),
                        savepoint,
                        scope.realInScope(),
                        scope.category(),
                        scope.replacements(),
                        settings)
                : DemandFits.NONE;

        stages.accept(settings.has(Step.CLUSTERS) ? "Comparing and grouping the products" : "Comparing the products");
        PairFindings pairs =
                new PairsJob(scope, demand, settings, mostLeaves).find(environments.get(), savepoint, folder, cache);
        Optional<DemandModel> model = DemandModelStep.fit(stored.sales().stored(), scope, pairs);

        stages.accept("Writing the results");
        Results results = Results.of(savepoint, settings, scope, demand, pairs, aboutResult.keySet());
        Summary summary = Summary.of(results);
        Result result = ResultAssembler.assemble(
                results, summary, aboutResult, new PeriodSales(stored.sales(), stored.products()), model);
        Optional<ShopReview> review = settings.has(Step.REPORT) ? Optional.of(ShopReview.of(result)) : Optional.empty();
        FindingsOverview findings =
                review.isPresent() ? ReportPage.writeWithTables(review.get(), folder) : FindingsOverview.NONE;
        if (settings.has(Step.RELATED)) {
            LayoutTable.write(
                    review.map(ShopReview::layout).orElseGet(() -> Layout.of(new CurrentRange(result))), folder);
        }
        ResultWriter.write(result, folder);
        return new Outcome(summary, result, findings);
    }
}
