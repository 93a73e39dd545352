package dev.basketrho.batch.pairs;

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

    TileReader(Scope scope, DemandFits demand, AnalysisSettings settings) {
        super(scope.totalsOf(scope.matrix()), scope.inScope());
        this.settings = settings;
        fits = demand.fits();
        virtuals = scope.virtuals().stream().map(VirtualProduct::id).toList();
        scope.inScope().forEach(product -> numbers.put(product.id(), numbers.size()));
    }

    @Override
    void read(RhoView view) {
        RhoDistribution all = new RhoDistribution();
        view.forEachRow(numbers::getInt, row -> {
            all.add(row.rhos());
            if (settings.has(Step.CLUSTERS)) {
                output.collect(DISTANCE_ROWS, new StreamRecord<>(row));
            }
        });
        emit(new Finding.Share(view.products(), all, readFittedPairs(view)));
        virtuals.forEach(virtual -> emit(Finding.Rhos.all(view, virtual, false)));
        if (settings.needsLists()) {
            readLists(view);
        }
        if (settings.has(Step.RELATED) && settings.allPairs()) {
            view.products().forEach(id -> output.collect(FILE_ROWS, new StreamRecord<>(laterProducts(view, id))));
        }
    }

    /** Sends the rho of each pair with an elasticity, and sums up the other ordered pairs of the groups. */
    private RhoDistribution readFittedPairs(RhoView view) {
        Map<String, List<ProductFit>> groups = fits.stream().collect(Collectors.groupingBy(ProductFit::group));
        RhoDistribution withoutElasticity = new RhoDistribution();
        for (ProductFit fit : fits) {
            Map<String, Double> withElasticity = new HashMap<>();
            DoubleArrayList others = new DoubleArrayList();
            for (ProductFit other : requireNonNull(groups.get(fit.group()))) {
                double rho = view.rho(fit.product(), other.product());
                if (!Double.isNaN(rho) && fit.elasticities().containsKey(other.product())) {
                    withElasticity.put(other.product(), rho);
                } else if (!Double.isNaN(rho)) {
                    others.add(rho);
                }
            }
            withoutElasticity.add(others.toDoubleArray());
            if (!withElasticity.isEmpty()) {
                emit(new Finding.Rhos(fit.product(), withElasticity, false));
            }
        }
        return withoutElasticity;
    }

    private void readLists(RhoView view) {
        CompanionFinder finder = new CompanionFinder(view, COMPANIONS);
        for (Neighbours closest : new Shortlists(settings.topK()).closest(view)) {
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
