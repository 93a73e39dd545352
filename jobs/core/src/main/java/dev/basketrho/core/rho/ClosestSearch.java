package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds each product's highest rhos among one share's pairs, in one pass over G. With s = 1 / sqrt(V), rho is
 * {@code (G_ij - m mu_i mu_j) s_i s_j} plus a small term in n_ij that is never negative. So G alone bounds it on both sides, and
 * only the pairs that could reach a list get the exact formula.
 *
 * <p>Where G is kept in tiles, a list starts from a floor: the least lower bound among the k products that it had at the
 * search before.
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

    /** Also shows each row of G to the visitor that {@code further} gives for the number of the row's thread. */
    List<Neighbours> run(IntFunction<Gram.RowVisitor> further) {
        WorkerPool workers = view.workers;
        List<Panel> panels = view.counts.panels();
        workers.forEach(withRho, products -> products.forEach(this::start));
        view.forEachGramRow(IntStream.range(0, workers.size)
                .mapToObj(worker -> new Scan(further.apply(worker)))
                .toList());
        Neighbours[][] found = new Neighbours[panels.size()][];
        workers.forEach(
                panels,
                panel -> found[panel.index] =
                        withRho.get(panel.index).stream().map(this::finish).toArray(Neighbours[]::new));
        return Arrays.stream(found).flatMap(Arrays::stream).toList();
    }

    private void start(Product product) {
        listsOf(product)
                .reset(product.column, view.gram instanceof GramTiles ? floorOf(product) : Double.NEGATIVE_INFINITY);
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
    private final class Scan implements Gram.RowVisitor {
        private final Gram.RowVisitor further;
        private final double[] needed = new double[view.counts.widestPanel()];

        Scan(Gram.RowVisitor further) {
            this.further = further;
        }

        @Override
        public void visit(Panel down, int i, Panel across, double[] gram, int[] counts) {
            Moments own = view.moments(down);
            Moments others = view.moments(across);
            TopLists ownLists = lists.get(down.index);
            TopLists otherLists = lists.get(across.index);
            leastGram(own, i, ownLists.floors[i], others, otherLists.floors, needed);
            int j = down == across ? i : -1;
            while ((j = Kernels.fastest().nextReaching(gram, j + 1, across.size, needed)) < across.size) {
                double rho = own.rho(i, others, j, gram[j], counts[j]);
                ownLists.offer(i, rho, requireNonNull(across.products[j]), counts[j]);
                otherLists.offer(j, rho, requireNonNull(down.products[i]), counts[j]);
            }
            further.visit(down, i, across, gram, counts);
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
        for (int j = 0; j < leans.length; j++) {
            needed[j] = factor * leans[j] + lean * peaks[j] + slack;
        }
        for (int j = 0; j < leans.length; j++) {
            needed[j] = (Math.min(floor, floors[j]) - needed[j]) * length * lengths[j];
        }
    }
}
