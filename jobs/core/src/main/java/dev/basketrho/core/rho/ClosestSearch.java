package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each product's k closest among one share's pairs, in one pass over the tiles. A quick estimate of rho rules
 * out nearly every pair, and only those that could reach a list get the exact formula.
 */
final class ClosestSearch {
    private final RhoView view;
    private final int k;

    /** By panel and column: the neighbours so far, and the rho below which no more are wanted. */
    private final List<List<List<Neighbour>>> found = new ArrayList<>();

    private final double[][] floors;

    ClosestSearch(RhoView view, int k) {
        this.view = view;
        this.k = k;
        List<Panel> panels = view.counts.panels();
        floors = new double[panels.size()][];
        for (Panel panel : panels) {
            floors[panel.index] = new double[panel.size];
            Arrays.fill(floors[panel.index], -1);
            found.add(Stream.<List<Neighbour>>generate(ArrayList::new)
                    .limit(panel.size)
                    .toList());
        }
    }

    /** Promises that the product has k neighbours at or above this rho, which spares the search the ones below. */
    void raiseFloor(Product product, double rho) {
        floors[requireNonNull(product.panel).index][product.column] = rho;
    }

    void run() {
        view.gram.all().forEach(this::scan);
    }

    List<Neighbour> closestTo(Product product) {
        return Neighbour.closest(found.get(requireNonNull(product.panel).index).get(product.column), k);
    }

    private void scan(Tile tile) {
        Moments down = view.moments(tile.down);
        Moments across = view.moments(tile.across);
        double slack = 1e-14 * down.magnification * across.magnification;
        int[] zeros = new int[tile.across.width()];
        for (int i = 0; i < tile.down.size; i++) {
            if (down.hasRho(i)) {
                int[] both = tile.across.row(requireNonNull(tile.down.products[i]).row);
                scanRow(tile, i, both == null ? zeros : both, slack);
            }
        }
    }

    private void scanRow(Tile tile, int i, int[] both, double slack) {
        Moments down = view.moments(tile.down);
        Moments across = view.moments(tile.across);
        double[] gram = tile.gram[i];
        double[] means = across.means;
        double[] scales = across.scales;
        double[] acrossFloors = floors[tile.across.index];
        double mean = down.means[i];
        double scale = down.scales[i];
        double meanTimesM = mean * view.counts.eligibleCount();
        double floor = floors[tile.down.index][i];
        for (int j = tile.down == tile.across ? i + 1 : 0; j < means.length; j++) {
            // NaN, for a product with no rho, passes neither test.
            double atMost = (gram[j] - meanTimesM * means[j] + both[j] * (mean + means[j])) * scale * scales[j] + slack;
            if (atMost >= floor || atMost >= acrossFloors[j]) {
                double rho = down.rho(i, across, j, gram[j], both[j]);
                offer(tile.down, i, tile.across.products[j], rho, both[j]);
                offer(tile.across, j, tile.down.products[i], rho, both[j]);
                floor = floors[tile.down.index][i];
            }
        }
    }

    private void offer(Panel panel, int column, @Nullable Product other, double rho, int both) {
        if (rho >= floors[panel.index][column]) {
            List<Neighbour> list = found.get(panel.index).get(column);
            list.add(new Neighbour(requireNonNull(other).id, rho, both));
            if (list.size() == 2 * k) {
                list.sort(Neighbour.CLOSEST_FIRST);
                list.subList(k, list.size()).clear();
                floors[panel.index][column] = list.get(k - 1).rho();
            }
        }
    }
}
