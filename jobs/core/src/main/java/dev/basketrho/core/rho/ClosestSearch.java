package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds each product's highest rhos among one share's pairs, in one pass over the tiles. A quick upper bound rules out
 * nearly every pair, and only those that could reach a list get the exact formula.
 *
 * <p>Each list starts from a floor a little under its last rho at the search before. That is only a guess, so a list
 * that does not fill is searched again with none.
 */
final class ClosestSearch {
    private static final double RHO_DRIFT = 0.004;

    /** Searching one product alone costs about as much as this many do in a pass. */
    private static final int COST_ALONE = 20;

    private static final double ROUNDING = 1e-9;

    private final RhoView view;
    private final List<TopLists> lists;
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
                .map(panel -> new TopLists(view.counts, panel.size, longest))
                .toList();
    }

    List<Neighbours> run() {
        products.forEach(product -> listsOf(product).reset(product.column, product.lastRho - RHO_DRIFT));
        view.gram.all().forEach(this::scan);
        List<Product> unsure = products.stream().filter(this::restartIfUnsure).toList();
        if (unsure.size() * COST_ALONE > products.size()) {
            view.gram.all().forEach(this::scan);
        } else {
            unsure.forEach(this::searchAlone);
        }
        unsure.forEach(product -> listsOf(product).settle(product.column));
        List<Neighbours> found = new ArrayList<>(products.size());
        for (Product product : products) {
            product.lastRho = listsOf(product).lastScore(product.column);
            found.add(new Neighbours(product.id, listsOf(product).neighbours(product, view), Feed.EMPTY));
        }
        return found;
    }

    private TopLists listsOf(Product product) {
        return lists.get(requireNonNull(product.panel).index);
    }

    /** Seals a list that is whole. Returns whether it is to be searched again. */
    private boolean restartIfUnsure(Product product) {
        TopLists top = listsOf(product);
        top.settle(product.column);
        if (top.isSure(product.column)) {
            top.seal(product.column);
            return false;
        }
        top.reset(product.column, Double.NEGATIVE_INFINITY);
        return true;
    }

    private void searchAlone(Product product) {
        for (Product other : products) {
            Neighbour pair = view.neighbour(product, other);
            if (pair != null) {
                listsOf(product).offer(product.column, pair.rho(), other, (int) pair.basketsBoth());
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

    /** The first loop is plain enough for the JIT compiler to vectorise.  */
    private void scanRow(Tile tile, int i, double slack) {
        Moments down = view.moments(tile.down);
        double[] gram = tile.gram[i];
        double[] means = view.moments(tile.across).means;
        double[] scales = view.moments(tile.across).scales;
        double[] floors = lists.get(tile.across.index).floors;
        double[] bounds = this.bounds;
        int[] both = this.both;
        double mean = down.means[i];
        double scale = down.scales[i];
        double factor = mean * view.counts.eligibleCount();
        for (int j = 0; j < means.length; j++) {
            bounds[j] = (gram[j] - factor * means[j] + both[j] * (mean + means[j])) * scale * scales[j] + slack;
        }
        double floor = lists.get(tile.down.index).floors[i];
        int count = findHopefuls(tile.down == tile.across ? i + 1 : 0, means.length, floor, floors);
        for (int hopeful = 0; hopeful < count; hopeful++) {
            int j = hopefuls[hopeful];
            examine(tile, i, j, both[j], bounds[j]);
        }
    }

    /**
     * Gathers the columns whose bound reaches either floor. It works on sign bits, because
     * the processor cannot predict a branch here.
     */
    private int findHopefuls(int from, int to, double floor, double[] floors) {
        int count = 0;
        for (int j = from; j < to; j++) {
            long underBoth =
                    Double.doubleToRawLongBits(bounds[j] - floor) & Double.doubleToRawLongBits(bounds[j] - floors[j]);
            hopefuls[count] = j;
            count += (int) (~underBoth >>> 63);
        }
        return count;
    }

    private void examine(Tile tile, int i, int j, int both, double rhoAtMost) {
        TopLists own = lists.get(tile.down.index);
        TopLists others = lists.get(tile.across.index);
        boolean forOwn = rhoAtMost >= own.floors[i];
        boolean forOther = rhoAtMost >= others.floors[j];
        // Neither holds for a product with no rho, whose bound is NaN.
        if (forOwn || forOther) {
            Product product = requireNonNull(tile.down.products[i]);
            Product other = requireNonNull(tile.across.products[j]);
            double rho = view.moments(tile.down).rho(i, view.moments(tile.across), j, tile.gram[i][j], both);
            if (forOwn) {
                own.offer(i, rho, other, both);
            }
            if (forOther) {
                others.offer(j, rho, product, both);
            }
        }
    }
}
