package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import java.util.Arrays;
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

    /** For each panel, its products that have a rho. */
    private final List<List<Product>> withRho;

    private final int longest;
    private final List<TopLists> lists;

    private final double slack;

    ClosestSearch(RhoView view, int k) {
        this.view = view;

        List<Panel> panels = view.counts.panels();

        double magnification = panels.stream()
                .mapToDouble(panel -> view.moments(panel).magnification)
                .max()
                .orElse(1);
        slack = ROUNDING + 1e-14 * magnification * magnification;
        withRho = panels.stream().map(view::withRho).toList();
        longest = Math.max(1, Math.min(k, withRho.stream().mapToInt(List::size).sum()));
        lists = panels.stream()
                .map(panel -> new TopLists(view.counts, panel.size, longest))
                .toList();
    }

    List<Neighbours> run() {
        WorkerPool workers = view.gram.workers;
        List<Panel> panels = view.counts.panels();
        workers.forEach(withRho, products -> products.forEach(this::start));
        workers.forEach(view.gram.all(), this::scan);
        Neighbours[][] found = new Neighbours[panels.size()][];
        workers.forEach(
                panels,
                panel -> found[panel.index] =
                        withRho.get(panel.index).stream().map(this::finish).toArray(Neighbours[]::new));
        return Arrays.stream(found).flatMap(Arrays::stream).toList();
    }

    private void start(Product product) {
        listsOf(product).reset(product.column, floorOf(product));
    }

    private Neighbours finish(Product product) {
        TopLists top = listsOf(product);
        top.settle(product.column);
        product.lastClosest = top.fullList(product.column);
        return new Neighbours(product.id, top.neighbours(product, view), Feed.EMPTY);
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

    /** Another thread may raise a floor meanwhile. To read an older one costs only a needless look. */
    private void scan(Tile tile) {
        double[] needed = new double[tile.across.size];
        Moments down = view.moments(tile.down);
        Moments across = view.moments(tile.across);
        double[] ownFloors = lists.get(tile.down.index).floors;
        double[] floors = lists.get(tile.across.index).floors;
        for (int i = 0; i < tile.down.size; i++) {
            if (down.hasRho(i)) {
                leastGram(down, i, ownFloors[i], across, floors, needed);
                int j = tile.down == tile.across ? i : -1;
                while ((j = nextHopeful(tile.gram[i], needed, j + 1)) < needed.length) {
                    examine(tile, i, j);
                }
            }
        }
    }

    /**
     * For each column, the G below which its pair with product i reaches neither floor; NaN if it has no rho. Each loop is short
     * enough for the JIT compiler to vectorise.
     */
    private void leastGram(Moments down, int i, double floor, Moments across, double[] floors, double[] needed) {
        double[] lengths = across.lengths;
        double[] leans = across.leans;
        double[] peaks = across.peaks;
        double length = down.lengths[i];
        double lean = down.leans[i];
        double factor = down.peaks[i] - view.counts.eligibleCount() * lean;
        double slack = this.slack;
        for (int j = 0; j < needed.length; j++) {
            needed[j] = factor * leans[j] + lean * peaks[j] + slack;
        }
        for (int j = 0; j < needed.length; j++) {
            needed[j] = (Math.min(floor, floors[j]) - needed[j]) * length * lengths[j];
        }
    }

    private static int nextHopeful(double[] gram, double[] needed, int from) {
        for (int j = from; j < needed.length; j++) {
            if (gram[j] >= needed[j]) {
                return j;
            }
        }
        return needed.length;
    }

    private void examine(Tile tile, int i, int j) {
        Product product = requireNonNull(tile.down.products[i]);
        int both = tile.across.count(product.row, j);
        double rho = view.moments(tile.down).rho(i, view.moments(tile.across), j, tile.gram[i][j], both);
        lists.get(tile.down.index).offer(i, rho, requireNonNull(tile.across.products[j]), both);
        lists.get(tile.across.index).offer(j, rho, product, both);
    }
}
