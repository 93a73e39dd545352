package dev.basketrho.batch.pairs;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.flink.Collect;
import dev.basketrho.batch.flink.Savepoints;
import dev.basketrho.batch.links.LinkTally;
import dev.basketrho.batch.links.ShelfLinks;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Computes rho for all pairs, and ranks. Only lists, sums, the tree and the rhos asked for by name come back to the client.
 * What the {@link RunCache} has is taken from there, and if it has everything, no job runs.
 */
@Internal
public final class PairsJob {
    private final Scope scope;
    private final AnalysisSettings settings;
    private final List<String> forTree;
    private final RhoReader reader;
    private final boolean listsAllPairs;
    private final PairFindings all = new PairFindings();

    /** Ward's tree takes the best-selling products, up to {@code mostLeaves} of them. */
    public PairsJob(Scope scope, DemandFits demand, AnalysisSettings settings, int mostLeaves) {
        this.scope = scope;
        this.settings = settings;
        forTree = scope.inScope().stream()
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .limit(settings.has(Step.CLUSTERS) ? mostLeaves : 0)
                .map(ProductFacts::id)
                .sorted()
                .toList();
        reader = new RhoReader(scope, demand, settings, forTree);
        listsAllPairs = settings.has(Step.RELATED) && settings.allPairs();
        if (settings.needsLists()) {
            all.sumLinksIn(new ShelfLinks(scope));
        }
    }

    /** For callers of release 0.1.0, whose tree has all the products. */
    public static PairFindings run(
            StreamExecutionEnvironment env,
            SavepointInfo savepoint,
            Scope scope,
            DemandFits demand,
            AnalysisSettings settings,
            Place folder)
            throws Exception {
        return new PairsJob(scope, demand, settings, Integer.MAX_VALUE).find(env, savepoint, folder, new RunCache());
    }

    /** Returns all the findings, and may be called only once. It closes the cache before it runs the job, which needs the memory. */
    public PairFindings find(StreamExecutionEnvironment env, SavepointInfo savepoint, Place folder, RunCache cache)
            throws Exception {
        boolean needsRho = !takeRho(cache, env);
        Optional<Assortment> toRank = settings.needsLists() || settings.has(Step.CLUSTERS)
                ? Optional.of(scope.assortment(settings.has(Step.RELATED)))
                : Optional.empty();
        boolean needsRanking = toRank.isPresent() && !takeRanking(cache, toRank.get());
        cache.close();
        if (needsRho || needsRanking) {
            var stored = PairPacker.read(Savepoints.read(env, savepoint));
            var counts = PairPacker.pack(stored, scope.rows());
            List<DataStream<Finding>> parts = needsRho ? defineRho(stored, counts, folder) : new ArrayList<>();
            if (needsRanking) {
                parts.add(defineRanking(counts, toRank.orElseThrow()));
            }
            Collect.each(
                    parts.stream().reduce((some, more) -> some.union(more)).orElseThrow(), "basketrho pairs", all::add);
        }
        all.settle(settings, scope);
        return all;
    }

    /** Returns false if the cache lacks something. It never has rho.csv, or the rho of virtual products. */
    private boolean takeRho(RunCache cache, StreamExecutionEnvironment env) throws IOException {
        if (listsAllPairs || !scope.virtuals().isEmpty()) {
            return false;
        }
        Optional<RunCache.Rho> kept = cache.rhoOf(scope.totalsOf(scope.inScope()), settings.topK());
        if (kept.isEmpty()) {
            return false;
        }
        RhoView view = kept.get().view();
        reader.read(kept.get(), all::add);
        linkPlan().map(LinkTally::new).ifPresent(tally -> {
            tally.addAll(view);
            LinkCounter.sumsOf(tally).forEach(all::add);
        });
        TreeBuilder tree = new TreeBuilder(forTree.size());
        reader.readForTree(view, tree::add);
        String temporary =
                env.getConfiguration().get(CoreOptions.TMP_DIRS).split("[," + File.pathSeparator + "]", -1)[0];
        tree.finish(settings.clusters(), Path.of(temporary, "basketrho-" + UUID.randomUUID()))
                .ifPresent(all::add);
        return true;
    }

    /** Returns false if the cache lacks the lists. The streaming job ranks without customers. */
    private boolean takeRanking(RunCache cache, Assortment assortment) {
        if (!scope.customers().isEmpty()) {
            return false;
        }
        var kept = cache.rankingOf(assortment, Ranker.lengthForAnalysis(settings.topK()));
        kept.ifPresent(lists -> lists.stream().map(Finding.Ranked::of).forEach(all::add));
        return kept.isPresent();
    }

    private Optional<LinkTally.Plan> linkPlan() {
        return all.shelfLinks().filter(ShelfLinks::needsCounts).map(ShelfLinks::plan);
    }

    private List<DataStream<Finding>> defineRho(
            DataStream<PairPacker.PairCount> stored, DataStream<CountChanges> counts, Place folder) {
        var found = new TileReader(scope, reader, listsAllPairs).readFrom(counts, "rho-tiles");
        DataStream<ExplainedList> closest = found.getSideOutput(TileReader.CANDIDATES);
        TileSettings tiles = TileSettings.of(counts.getExecutionEnvironment().getConfiguration());
        if (tiles.layout().shares() > 1) {
            int k = settings.topK();
            closest = closest.keyBy(ExplainedList::product, Types.STRING).reduce((some, more) -> some.plus(more, k));
        }
        List<DataStream<Finding>> parts = new ArrayList<>(List.of(found, closest.map(list -> list, Finding.TYPE)));
        if (settings.has(Step.CLUSTERS)) {
            parts.add(ClusterOperator.cluster(
                    found.getSideOutput(TileReader.DISTANCE_ROWS), forTree.size(), settings.clusters()));
        }
        if (listsAllPairs) {
            RhoFileWriter.write(
                    found.getSideOutput(TileReader.FILE_ROWS),
                    scope.inScope().stream().map(ProductFacts::id).toList(),
                    folder);
        }
        if (!scope.virtuals().isEmpty()) {
            parts.add(new MemberReader(scope).readFrom(PairPacker.pack(stored, scope.eligibleIds()), "rho-before"));
        }
        linkPlan().ifPresent(plan -> parts.add(LinkCounter.count(stored, plan)));
        return parts;
    }

    private DataStream<Finding> defineRanking(DataStream<CountChanges> counts, Assortment assortment) {
        Map<String, String> rows = scope.rows();
        return RankingJob.rank(
                counts,
                assortment,
                CustomerEvidence.of(scope.customers(), id -> rows.getOrDefault(id, id), assortment),
                Ranker.lengthForAnalysis(settings.topK()));
    }
}
