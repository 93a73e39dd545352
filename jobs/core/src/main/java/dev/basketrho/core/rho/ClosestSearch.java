package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds each product's highest rhos among one share's pairs, in one pass over the tiles. With s = 1 / sqrt(V), rho is
 * {@code (G_ij - m mu_i mu_j) s_i s_j} plus a small term in n_ij that is never negative. So G alone bounds it on both sides, and
 * only the pairs that could reach a list get the exact formula.
 *
 * <p>A list starts from a floor: the least lower bound among the k products that it had at the search before.
 */
final class ClosestSearch {
    private static final double ROUNDING = 1e-9;

    private final RhoView view;
    private final int longest;
    private final List<TopLists> lists;
    private final List<Product> products;
    private final double[] bounds;
    private final double slack;

    ClosestSearch(RhoView view, int k) {
        this.view = view;
        products = view.withRho();
        List<Panel> panels = view.counts.panels();
        bounds = new double[panels.stream().mapToInt(Panel::width).max().orElse(0)];
        double magnification = panels.stream()
                .mapToDouble(panel -> view.moments(panel).magnification)
                .max()
                .orElse(1);
        slack = ROUNDING + 1e-14 * magnification * magnification;
        longest = Math.max(1, Math.min(k, products.size()));
        lists = panels.stream()
                .map(panel -> new TopLists(view.counts, panel.size, longest))
                .toList();
    }

    List<Neighbours> run() {
        products.forEach(product -> listsOf(product).reset(product.column, floorOf(product)));
        view.gram.all().forEach(this::scan);
        List<Neighbours> found = new ArrayList<>(products.size());
        for (Product product : products) {
            TopLists top = listsOf(product);
            top.settle(product.column);
            product.lastClosest = top.fullList(product.column);
            found.add(new Neighbours(product.id, top.neighbours(product, view), Feed.EMPTY));
        }
        return found;
    }

    private TopLists listsOf(Product product) {
        return lists.get(requireNonNull(product.panel).index);
    }

    private double floorOf(Product product) {
        double floor = product.lastClosest.length < longest ? Double.NaN : 1;
        for (Product other : product.lastClosest) {
            floor = Math.min(floor, leastRho(product, other));
        }
        return Double.isNaN(floor) ? Double.NEGATIVE_INFINITY : floor;
    }

    /** NaN if the other has no rho here any more. */
    private double leastRho(Product product, Product other) {
        if (product.panel == null || other.panel == null) {
            return Double.NaN;
        }
        Moments own = view.moments(product.panel);
        Moments others = view.moments(other.panel);
        return view.gram.cell(product, other) * own.scales[product.column] * others.scales[other.column]
                - view.counts.eligibleCount() * own.leans[product.column] * others.leans[other.column]
                - slack;
    }

    private void scan(Tile tile) {
        Moments down = view.moments(tile.down);
        Moments across = view.moments(tile.across);
        double[] ownFloors = lists.get(tile.down.index).floors;
        double[] floors = lists.get(tile.across.index).floors;
        for (int i = 0; i < tile.down.size; i++) {
            if (down.hasRho(i)) {
                bound(tile.gram[i], down, i, across);
                int j = tile.down == tile.across ? i : -1;
                while ((j = nextHopeful(j + 1, ownFloors[i] - slack, floors)) < floors.length) {
                    examine(tile, i, j);
                }
            }
        }
    }

    /** Each loop is short enough for the JIT compiler to vectorise. */
    private void bound(double[] gram, Moments down, int i, Moments across) {
        double[] bounds = this.bounds;
        double[] scales = across.scales;
        double[] leans = across.leans;
        double[] peaks = across.peaks;
        double scale = down.scales[i];
        double lean = down.leans[i];
        double factor = down.peaks[i] - view.counts.eligibleCount() * lean;
        for (int j = 0; j < scales.length; j++) {
            bounds[j] = factor * leans[j] + lean * peaks[j];
        }
        for (int j = 0; j < scales.length; j++) {
            bounds[j] += scale * gram[j] * scales[j];
        }
    }

    /** The first column whose bound reaches either floor. None does for a product with no rho, whose bound is NaN. */
    private int nextHopeful(int from, double floor, double[] floors) {
        double[] bounds = this.bounds;
        double slack = this.slack;
        for (int j = from; j < floors.length; j++) {
            if (bounds[j] >= floor || bounds[j] + slack >= floors[j]) {
                return j;
            }
        }
        return floors.length;
    }

    private void examine(Tile tile, int i, int j) {
        Product product = requireNonNull(tile.down.products[i]);
        int both = tile.across.count(product.row, j);
        double rho = view.moments(tile.down).rho(i, view.moments(tile.across), j, tile.gram[i][j], both);
        lists.get(tile.down.index).offer(i, rho, requireNonNull(tile.across.products[j]), both);
        lists.get(tile.across.index).offer(j, rho, product, both);
    }
}
