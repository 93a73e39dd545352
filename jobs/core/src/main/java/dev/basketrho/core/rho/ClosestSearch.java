package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fills each product's lists from one share's pairs, in one pass over the tiles. A quick upper bound on each score rules
 * out nearly every pair, and only those that could reach a list get the exact formulas.
 *
 * <p>Each list starts from a floor a little under its last score at the search before. That is only a guess, so a list
 * that does not fill is searched again with none.
 */
final class ClosestSearch {
    private static final double RHO_DRIFT = 0.004;
    private static final double RELATIVE_DRIFT = 0.08;

    /** Searching one product alone costs about as much as this many do in a pass. */
    private static final int COST_ALONE = 20;

    private static final double ROUNDING = 1e-9;

    private final RhoView view;
    private final List<PanelLists> lists;
    private final List<Product> products;
    private final double[] bounds;
    private final int[] both;
    private final int[] hopefuls;

    ClosestSearch(RhoView view, int k) {
        this.view = view;
        products = view.withRho();
        bounds = new double
                [view.counts.panels().stream().mapToInt(Panel::width).max().orElse(0)];
        both = new int[bounds.length];
        hopefuls = new int[bounds.length];
        int longest = Math.max(1, Math.min(k, products.size()));
        lists = view.counts.panels().stream()
                .map(panel -> new PanelLists(view, panel, longest))
                .toList();
    }

    List<Neighbours> run() {
        products.forEach(this::guessFloors);
        view.gram.all().forEach(this::scan);
        List<Product> unsure =
                products.stream().filter(this::restartUnsureLists).toList();
        if (unsure.size() * COST_ALONE > products.size()) {
            view.gram.all().forEach(this::scan);
        } else {
            unsure.forEach(this::searchAlone);
        }
        unsure.forEach(product -> listsOf(product).all.forEach(top -> top.settle(product.column)));
        List<Neighbours> found = new ArrayList<>(products.size());
        for (Product product : products) {
            PanelLists own = listsOf(product);
            Arrays.setAll(product.lastScores, list -> own.all.get(list).lastScore(product.column));
            found.add(own.result(product, view));
        }
        return found;
    }

    private PanelLists listsOf(Product product) {
        return lists.get(requireNonNull(product.panel).index);
    }

    private void guessFloors(Product product) {
        PanelLists own = listsOf(product);
        for (int list = 0; list < own.all.size(); list++) {
            TopLists top = own.all.get(list);
            double last = product.lastScores[list];
            top.reset(product.column, top == own.complements ? last * (1 - RELATIVE_DRIFT) : last - RHO_DRIFT);
        }
        own.noteFloors(product.column);
    }

    /** Seals the product's other lists. Returns whether any is to be searched again. */
    private boolean restartUnsureLists(Product product) {
        PanelLists own = listsOf(product);
        boolean any = false;
        for (TopLists top : own.all) {
            top.settle(product.column);
            if (top.isSure(product.column)) {
                top.seal(product.column);
            } else {
                top.reset(product.column, Double.NEGATIVE_INFINITY);
                any = true;
            }
        }
        own.noteFloors(product.column);
        return any;
    }

    private void searchAlone(Product product) {
        for (Product other : products) {
            Neighbour pair = view.neighbour(product, other);
            if (pair != null) {
                listsOf(product).offer(product, other, pair.rho(), (int) pair.basketsBoth(), view.scores);
            }
        }
    }

    private void scan(Tile tile) {
        Moments down = view.moments(tile.down);
        double slack = ROUNDING + 1e-14 * down.magnification * view.moments(tile.across).magnification;
        for (int i = 0; i < tile.down.size; i++) {
            if (down.hasRho(i)) {
                // A copy fetches the row from memory far faster than the scan would.
                tile.across.copyRow(requireNonNull(tile.down.products[i]).row, both);
                scanRow(tile, i, slack);
            }
        }
    }

    /** The first loop is plain enough for the JIT compiler to vectorise. It takes each pair to share at most one basket. */
    private void scanRow(Tile tile, int i, double slack) {
        Moments down = view.moments(tile.down);
        double[] gram = tile.gram[i];
        double[] means = view.moments(tile.across).means;
        double[] scales = view.moments(tile.across).scales;
        double[] floors = lists.get(tile.across.index).rhoFloors;
        double[] bounds = this.bounds;
        double mean = down.means[i];
        double scale = down.scales[i];
        double factor = mean * view.counts.eligibleCount() - 1;
        for (int j = 0; j < means.length; j++) {
            bounds[j] = (gram[j] - factor * means[j] + mean) * scale * scales[j] + slack;
        }
        double floor = lists.get(tile.down.index).rhoFloors[i];
        int count = findHopefuls(tile.down == tile.across ? i + 1 : 0, means.length, floor, floors);
        for (int hopeful = 0; hopeful < count; hopeful++) {
            int j = hopefuls[hopeful];
            examine(tile, i, j, both[j], bounds[j] + (both[j] - 1) * (mean + means[j]) * scale * scales[j]);
        }
    }

    /**
     * Gathers the columns whose bound reaches either floor, or that share two baskets. It works on sign bits, because
     * the processor cannot predict a branch here.
     */
    private int findHopefuls(int from, int to, double floor, double[] floors) {
        int count = 0;
        for (int j = from; j < to; j++) {
            long underBoth =
                    Double.doubleToRawLongBits(bounds[j] - floor) & Double.doubleToRawLongBits(bounds[j] - floors[j]);
            hopefuls[count] = j;
            count += (int) (~underBoth >>> 63) | ((1 - both[j]) >>> 31);
        }
        return count;
    }

    private void examine(Tile tile, int i, int j, int both, double rhoAtMost) {
        PanelLists own = lists.get(tile.down.index);
        PanelLists others = lists.get(tile.across.index);
        double excess = Scores.excess(both, own.chances[i] * others.chances[j]) + ROUNDING * both;
        double numerator = both > 1 ? excess + Scores.POPULARITY * both : -1;
        double similar = Scores.similar(rhoAtMost, excess * own.affinities[i] * others.affinities[j]);
        boolean forOwn = own.mayWant(i, rhoAtMost, similar, numerator);
        boolean forOther = others.mayWant(j, rhoAtMost, similar, numerator);
        // The bound is NaN for a product with no rho.
        if ((forOwn || forOther) && !Double.isNaN(rhoAtMost)) {
            Product product = requireNonNull(tile.down.products[i]);
            Product other = requireNonNull(tile.across.products[j]);
            double rho = view.moments(tile.down).rho(i, view.moments(tile.across), j, tile.gram[i][j], both);
            if (forOwn) {
                own.offer(product, other, rho, both, view.scores);
            }
            if (forOther) {
                others.offer(other, product, rho, both, view.scores);
            }
        }
    }
}
