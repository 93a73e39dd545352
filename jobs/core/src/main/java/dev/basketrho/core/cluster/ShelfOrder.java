package dev.basketrho.core.cluster;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * An order of a tree's leaves that keeps every branch together and puts close products side by side. It first turns
 * each pair of branches so that their closest ends meet (Gruvaeus and Wainer, 1972), then reverses any branch that
 * shortens the shelf, until none does. The true optimum would take n^3.
 */
@Internal
public final class ShelfOrder {
    private final Tree tree;
    private final Distances distances;
    private final int[] order;

    /** Where each node's leaves begin in the order. */
    private final int[] starts;

    private interface Move {
        /** Given two sibling branches that stand at [from, middle) and [middle, to). Returns whether it changed them. */
        boolean apply(int from, int middle, int to);
    }

    private ShelfOrder(Tree tree, Distances distances) {
        this.tree = tree;
        this.distances = distances;
        order = tree.leafOrder();
        starts = new int[2 * order.length - 1];
    }

    public static int[] of(Tree tree, Distances distances) {
        ShelfOrder shelf = new ShelfOrder(tree, distances);
        shelf.fromLeavesUp(shelf::joinClosestEnds);
        boolean improved = true;
        while (improved) {
            improved = shelf.fromLeavesUp((from, middle, to) -> shelf.reverseIfShorter(from, to));
        }
        return shelf.order;
    }

    private boolean fromLeavesUp(Move move) {
        for (int place = 0; place < order.length; place++) {
            starts[order[place]] = place;
        }
        boolean changed = false;
        int node = order.length;
        for (Tree.Merge merge : tree.merges()) {
            int from = Math.min(starts[merge.left()], starts[merge.right()]);
            changed |= move.apply(from, Math.max(starts[merge.left()], starts[merge.right()]), from + merge.size());
            starts[node++] = from;
        }
        return changed;
    }

    private boolean joinClosestEnds(int from, int middle, int to) {
        if (Math.min(gap(from, middle), gap(from, to - 1))
                < Math.min(gap(middle - 1, middle), gap(middle - 1, to - 1))) {
            IntArrays.reverse(order, from, middle);
        }
        if (gap(middle - 1, to - 1) < gap(middle - 1, middle)) {
            IntArrays.reverse(order, middle, to);
        }
        return true;
    }

    private boolean reverseIfShorter(int from, int to) {
        boolean shorter = gap(from - 1, to - 1) + gap(from, to) < gap(from - 1, from) + gap(to - 1, to) - 1e-12;
        if (shorter) {
            IntArrays.reverse(order, from, to);
        }
        return shorter;
    }

    /** Zero past either end of the shelf. */
    private double gap(int place, int laterPlace) {
        return place < 0 || laterPlace == order.length ? 0 : distances.between(order[place], order[laterPlace]);
    }
}
