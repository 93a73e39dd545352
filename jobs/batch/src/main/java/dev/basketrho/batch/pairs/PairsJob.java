package dev.basketrho.batch.pairs;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.flink.Collect;
import dev.basketrho.batch.flink.Savepoints;
import dev.basketrho.batch.links.ShelfLinks;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.grouping.ProductClustering;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Computes rho for all pairs, and ranks. Only lists, sums, the tree and the rhos asked for by name come back to the client. */
@Internal
public final class PairsJob {
    private PairsJob() {}

    /** For callers of release 0.1.0, whose tree has all the products. */
    public static PairFindings run(
            StreamExecutionEnvironment env,
            SavepointInfo savepoint,
            Scope scope,
            DemandFits demand,
            AnalysisSettings settings,
            Place folder)
            throws Exception { return run(env, savepoint, scope, demand, settings, folder, Integer.MAX_VALUE); }

    /** Ward's tree takes the best-selling products, up to {@code mostLeaves} of them. */
    public static PairFindings run(StreamExecutionEnvironment env, SavepointInfo savepoint, Scope scope, DemandFits demand, AnalysisSettings settings, Place folder, int mostLeaves) throws Exception {
        List<String> forTree = scope.inScope().stream()
            .sorted(ProductFacts.BEST_SELLERS_FIRST)
            .limit(settings.has(Step.CLUSTERS) ? mostLeaves : 0)
            .map(ProductFacts::id)
            .sorted()
            .toList();
        List<String> ids = scope.inScope().stream().map(ProductFacts::id).toList();
        var stored = PairPacker.read(Savepoints.read(env, savepoint));

        Map<String, String> rows = scope.rows();
        var counts = PairPacker.pack(stored, rows);
        var found = new TileReader(scope, demand, settings, forTree).readFrom(counts, "rho-tiles");
        DataStream<ExplainedList> closest = found.getSideOutput(TileReader.CANDIDATES);
        if (TileSettings.of(env.getConfiguration()).layout().shares() > 1) {
            closest = closest.keyBy(ExplainedList::product, Types.STRING)
                    .reduce((some, more) -> some.plus(more, settings.topK()));
        }
        DataStream<Finding> findings = found.union(closest.map(list -> list, Finding.TYPE));
        if (settings.needsLists() || settings.has(Step.CLUSTERS)) {
            Assortment assortment = scope.assortment(settings.has(Step.RELATED));
            findings = findings.union(RankingJob.rank(
                    counts,
                    assortment,
                    CustomerEvidence.of(scope.customers(), id -> rows.getOrDefault(id, id), assortment),
                    Math.max(settings.topK(), ProductClustering.LIST_LENGTH)));
        }
        if (settings.has(Step.CLUSTERS)) {
            findings = findings.union(ClusterOperator.cluster(
                    found.getSideOutput(TileReader.DISTANCE_ROWS), forTree.size(), settings.clusters()));
        }
        if (settings.has(Step.RELATED) && settings.allPairs()) {
            RhoFileWriter.write(found.getSideOutput(TileReader.FILE_ROWS), ids, folder);
        }
        if (!scope.virtuals().isEmpty()) {
            findings = findings.union(
                    new MemberReader(scope).readFrom(PairPacker.pack(stored, scope.eligibleIds()), "rho-before"));
        }

        PairFindings all = new PairFindings();
        if (settings.needsLists()) {
            ShelfLinks links = new ShelfLinks(scope);
            all.sumLinksIn(links);
            if (links.needsCounts()) {
                findings = findings.union(LinkCounter.count(stored, links.plan()));
            }
        }
        Collect.each(findings, "basketrho pairs", all::add);
        all.settle(settings, scope);
        return all;
    }
}
