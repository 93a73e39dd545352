package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains a rho by the shared companions that add most to it. */
@Internal
public final class CompanionFinder {
    private static final Comparator<Companion> LARGEST_FIRST =
            Comparator.comparingDouble(Companion::contribution).reversed().thenComparing(Companion::id);

    private final RhoView view;
    private final int limit;

    /** For each panel, the counts above their column's mean, which ascend within a column. */
    private final List<SparseColumns> aboveMean;

    /** By row, the standardised profile of the product being explained; zero where it is not above its mean. */
    private final double[] profile;

    private final Map<String, Column> columns = new HashMap<>();

    public CompanionFinder(RhoView view, int limit) {
        this(view, limit, aboveMeanIn(view));
    }

    private CompanionFinder(RhoView view, int limit, List<SparseColumns> aboveMean) {
        this.view = view;
        this.limit = limit;
        this.aboveMean = aboveMean;
        profile = new double[view.counts.depth()];
    }

    private static List<SparseColumns> aboveMeanIn(RhoView view) {
        SparseColumns[] all = new SparseColumns[view.counts.panels().size()];
        view.workers.forEach(view.counts.panels(), panel -> {
            double[] means = view.moments(panel).means;
            all[panel.index] =
                    SparseColumns.of(panel, view.counts.depth(), (row, column, count) -> count > means[column]);
            all[panel.index].sortByValue();
        });
        return List.of(all);
    }

    /** Does {@link #explain} for each of many products, on all the threads of the view. */
    public static List<List<List<Companion>>> explainAll(RhoView view, int limit, List<Neighbours> lists) {
        List<SparseColumns> aboveMean = aboveMeanIn(view);
        List<CompanionFinder> finders = Stream.generate(() -> new CompanionFinder(view, limit, aboveMean))
                .limit(view.threads())
                .toList();
        List<List<List<Companion>>> found = new ArrayList<>(Collections.nCopies(lists.size(), List.of()));
        view.workers.forEachByWorker(
                IntStream.range(0, lists.size()).boxed().toList(),
                (at, worker) -> found.set(at, finders.get(worker).explain(lists.get(at))));
        return found;
    }

    /** The companions for each of a product's neighbours in this share, largest first. */
    public List<List<Companion>> explain(Neighbours neighbours) {
        Column own = columnOf(neighbours.product());
        for (int e = own.from; e < own.to; e++) {
            profile[own.cells.rows[e]] = own.excess(e);
        }
        double peak = own.excess(own.to - 1);
        List<List<Companion>> companions =
                neighbours.list().stream().map(other -> sharedWith(other, peak)).toList();
        for (int e = own.from; e < own.to; e++) {
            profile[own.cells.rows[e]] = 0;
        }
        return companions;
    }

    /** Goes down from the largest count, until not even the largest value of the profile would give enough. */
    private List<Companion> sharedWith(Neighbour neighbour, double peak) {
        List<Companion> best = new ArrayList<>();
        Column other = columnOf(neighbour.id());
        double least = Double.MIN_VALUE;
        for (int e = other.to - 1; e >= other.from && peak * other.excess(e) >= least; e--) {
            double contribution = profile[other.cells.rows[e]] * other.excess(e);
            if (contribution >= least) {
                best.add(new Companion(view.counts.inRow(other.cells.rows[e]).id, contribution));
                best.sort(LARGEST_FIRST);
                if (best.size() > limit) {
                    best.remove(limit);
                }
                least = best.size() < limit ? least : best.get(limit - 1).contribution();
            }
        }
        return best;
    }

    /** A product's counts above its mean. */
    private record Column(SparseColumns cells, int from, int to, double mean, double scale) {
        double excess(int cell) {
            return (cells.values[cell] - mean) * scale;
        }
    }

    private Column columnOf(String id) {
        return columns.computeIfAbsent(id, this::findColumn);
    }

    private Column findColumn(String id) {
        Product product = requireNonNull(view.counts.find(id));
        Panel panel = requireNonNull(product.panel);
        SparseColumns cells = aboveMean.get(panel.index);
        double mean = view.moments(panel).means[product.column];
        double scale = view.moments(panel).scales[product.column];
        // A profile that is not flat is above its mean somewhere, so the column is there.
        int c = Arrays.binarySearch(cells.columns, product.column);
        return new Column(cells, cells.starts[c], cells.starts[c + 1], mean, scale);
    }
}
