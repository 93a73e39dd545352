package dev.basketrho.batch.pairs;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.rho.CompanionFinder;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.stream.RunCache;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads what the analysis needs of rho, from a task's share of the matrix or from the {@link RunCache}. */
final class RhoReader implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int COMPANIONS = 3;

    private final AnalysisSettings settings;
    private final List<ProductFit> fits;

    /** The products in scope, numbered in the order of their ids. */
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

    /** The products that Ward's tree is to have, numbered in the same way. */
    private final Object2IntOpenHashMap<String> leaves = new Object2IntOpenHashMap<>();

    RhoReader(Scope scope, DemandFits demand, AnalysisSettings settings, List<String> forTree) {
        this.settings = settings;
        fits = demand.fits();
        scope.inScope().forEach(product -> numbers.put(product.id(), numbers.size()));
        forTree.forEach(id -> leaves.put(id, leaves.size()));
    }

    /** Gives the products with a rho, the distributions, the rhos of the pairs with an elasticity, and the {@link ExplainedList}s. */
    void read(RhoView view, Consumer<Finding> out) {
        List<RhoSummary> summaries = Stream.generate(() -> new RhoSummary(fits, numbers))
                .limit(view.threads())
                .toList();
        List<Neighbours> closest = new Shortlists(settings.topK()).closest(view, numbers::getInt, summaries);
        for (RhoSummary summary : summaries) {
            out.accept(new Finding.Distributions(summary.all, summary.withoutElasticity));
            summary.rhosWithElasticity().forEach(out);
        }
        describe(view, closest, out);
    }

    /** Gives the same findings from the cache. Only the paper's elasticities need another pass over the pairs. */
    void read(RunCache.Rho kept, Consumer<Finding> out) {
        if (fits.isEmpty()) {
            out.accept(new Finding.Distributions(kept.distribution(), new RhoDistribution()));
            describe(kept.view(), kept.closest(), out);
        } else {
            read(kept.view(), out);
        }
    }

    private void describe(RhoView view, List<Neighbours> closest, Consumer<Finding> out) {
        out.accept(new Finding.Share(view.products()));
        if (settings.needsLists()) {
            List<Neighbours> lists = closest.stream()
                    .filter(own -> !own.list().isEmpty())
                    .map(own ->
                            new Neighbours(own.product(), Neighbour.closest(own.list(), settings.topK()), own.feed()))
                    .toList();
            var companions = CompanionFinder.explainAll(view, COMPANIONS, lists);
            for (int at = 0; at < lists.size(); at++) {
                out.accept(ExplainedList.of(lists.get(at), companions.get(at)));
            }
        }
    }

    /** Gives the rhos among the products of Ward's tree. */
    void readForTree(RhoView view, Consumer<RhoRow> out) {
        if (!leaves.isEmpty()) {
            view.withScope(leaves::containsKey).forEachRow(leaves::getInt, out);
        }
    }

    /** Gives each product's rhos with the products that have a later id, for rho.csv. */
    void readForFile(RhoView view, Consumer<RhoRow> out) {
        for (String id : view.products()) {
            List<Neighbour> later = view.allNeighbours(id).stream()
                    .filter(other -> other.id().compareTo(id) > 0)
                    .toList();
            out.accept(new RhoRow(
                    numbers.getInt(id),
                    later.stream().mapToInt(other -> numbers.getInt(other.id())).toArray(),
                    later.stream().mapToDouble(Neighbour::rho).toArray()));
        }
    }
}
