package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Explains a rho by the shared companions that add most to it. */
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
                    return SparseColumns.of(panel, profile.length, (column, count) -> count > means[column]);
                })
                .toList();
    }

    /** The companions for each of a product's neighbours in this share, largest first. */
    public List<List<Companion>> explain(Neighbours neighbours) {
        forEachAboveMean(neighbours.product(), (row, excess) -> profile[row] = excess);
        List<List<Companion>> companions =
                neighbours.list().stream().map(this::sharedWith).toList();
        forEachAboveMean(neighbours.product(), (row, excess) -> profile[row] = 0);
        return companions;
    }

    private List<Companion> sharedWith(Neighbour neighbour) {
        List<Companion> best = new ArrayList<>();
        forEachAboveMean(neighbour.id(), (row, excess) -> {
            double contribution = profile[row] * excess;
            if (contribution > 0
                    && (best.size() < limit
                            || contribution >= best.get(limit - 1).contribution())) {
                best.add(new Companion(view.counts.inRow(row).id, contribution));
                best.sort(LARGEST_FIRST);
                best.subList(Math.min(limit, best.size()), best.size()).clear();
            }
        });
        return best;
    }

    private interface CellVisitor {
        void visit(int row, double excess);
    }

    private void forEachAboveMean(String id, CellVisitor visitor) {
        Product product = requireNonNull(view.counts.find(id));
        Panel panel = requireNonNull(product.panel);
        SparseColumns cells = aboveMean.get(panel.index);
        double mean = view.moments(panel).means[product.column];
        double scale = view.moments(panel).scales[product.column];
        // A profile that is not flat is above its mean somewhere, so the column is there.
        int c = Arrays.binarySearch(cells.columns, product.column);
        for (int e = cells.starts[c]; e < cells.starts[c + 1]; e++) {
            visitor.visit(cells.rows[e], (cells.values[e] - mean) * scale);
        }
    }
}
