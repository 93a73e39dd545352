package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Explains a rho by the shared companions that add most to it. */
@Internal
public final class CompanionFinder {
    private static final Comparator<Companion> LARGEST_FIRST =
            Comparator.comparingDouble(Companion::contribution).reversed().thenComparing(Companion::id);

    private final RhoView view;
    private final int limit;

    /** For each panel, the counts above their column's mean. */
    private final List<SparseColumns> aboveMean;

    /** By row, the standardised profile of the product being explained; zero where it is not above its mean. */
    private final double[] profile;

    public CompanionFinder(RhoView view, int limit) {
        this.view = view;
        this.limit = limit;
        profile = new double[view.counts.depth()];
        aboveMean = view.counts.panels().stream()
                .map(panel -> {
                    double[] means = view.moments(panel).means;
                    return SparseColumns.of(panel, profile.length, (row, column, count) -> count > means[column]);
                })
                .toList();
    }

    /** The companions for each of a product's neighbours in this share, largest first. */
    public List<List<Companion>> explain(Neighbours neighbours) {
        Column own = columnOf(neighbours.product());
        for (int e = own.from; e < own.to; e++) {
            profile[own.cells.rows[e]] = own.excess(e);
        }
        List<List<Companion>> companions =
                neighbours.list().stream().map(this::sharedWith).toList();
        for (int e = own.from; e < own.to; e++) {
            profile[own.cells.rows[e]] = 0;
        }
        return companions;
    }

    private List<Companion> sharedWith(Neighbour neighbour) {
        List<Companion> best = new ArrayList<>();
        Column other = columnOf(neighbour.id());
        double least = Double.MIN_VALUE;
        for (int e = other.from; e < other.to; e++) {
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
