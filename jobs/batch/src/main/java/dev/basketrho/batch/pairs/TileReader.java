package dev.basketrho.batch.pairs;

import java.util.stream.Stream;
import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.core.rho.CompanionFinder;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.stats.RhoDistribution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Reads off all that the analysis wants of rho. */
final class TileReader extends TileLoader {
    static final OutputTag<ExplainedList> CANDIDATES = new OutputTag<>("candidates", ExplainedList.TYPE);
    static final OutputTag<RhoRow> DISTANCE_ROWS = new OutputTag<>("distances", RowWire.TYPE);
    static final OutputTag<RhoRow> FILE_ROWS = new OutputTag<>("file", RowWire.TYPE);

    private static final long serialVersionUID = 1L;
    private static final int COMPANIONS = 3;

    private final AnalysisSettings settings;
    private final List<ProductFit> fits;
    private final List<String> virtuals;

    /** The products in scope, numbered in the order of their ids. */
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

    /** The products that Ward's tree is to have, numbered in the same way. */
    private final Object2IntOpenHashMap<String> leaves = new Object2IntOpenHashMap<>();

    TileReader(Scope scope, DemandFits demand, AnalysisSettings settings, List<String> forTree) {
        super(scope.totalsOf(scope.matrix()), scope.inScope()); forTree.forEach(id -> leaves.put(id, leaves.size()));
        this.settings = settings;
        fits = demand.fits();
        virtuals = scope.virtuals().stream().map(VirtualProduct::id).toList();
        scope.inScope().forEach(product -> numbers.put(product.id(), numbers.size()));
    }

    @Override
    void read(RhoView view) {
        List<RhoSummary> summaries = Stream.generate(() -> new RhoSummary(fits, numbers)).limit(view.threads()).toList();
        List<Neighbours> closest = new Shortlists(settings.topK()).closest(view, numbers::getInt, summaries);
        emit(new Finding.Share(view.products()));
        for (RhoSummary summary : summaries) {
            emit(new Finding.Distributions(summary.all, summary.withoutElasticity));
            summary.rhosWithElasticity().forEach(this::emit);
        }
        if (!leaves.isEmpty()) {
            view.of(leaves::containsKey).forEachRow(leaves::getInt, row -> output.collect(DISTANCE_ROWS, new StreamRecord<>(row)));
        }
        virtuals.forEach(virtual -> emit(Finding.Rhos.all(view, virtual, false)));
        if (settings.needsLists()) {
            explain(closest, view); }
        if (settings.has(Step.RELATED) && settings.allPairs()) {
            view.products().forEach(id -> output.collect(FILE_ROWS, new StreamRecord<>(laterProducts(view, id))));
        }
    }

    

    private void explain(List<Neighbours> lists, RhoView view) {
        CompanionFinder finder = new CompanionFinder(view, COMPANIONS);
        for (Neighbours closest : lists) {
            output.collect(CANDIDATES, new StreamRecord<>(ExplainedList.of(closest, finder.explain(closest))));
        }
    }

    private RhoRow laterProducts(RhoView view, String id) {
        List<Neighbour> later = view.allNeighbours(id).stream()
                .filter(other -> other.id().compareTo(id) > 0)
                .toList();
        return new RhoRow(
                numbers.getInt(id),
                later.stream().mapToInt(other -> numbers.getInt(other.id())).toArray(),
                later.stream().mapToDouble(Neighbour::rho).toArray());
    }
}
