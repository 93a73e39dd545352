package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Computes a share's part of G from sparse panels whenever it is read, and keeps none of it. That suits a wide assortment, in
 * which few pairs ever meet.
 *
 * <p>Row i of G is the sum of the rows of i's companions, each weighted by its count with i. A pass therefore takes one
 * multiplication for every two cells that share a row of N. It goes through a few thousand columns at a time, a stripe, so that
 * the sums stay in the processor's fastest cache. The sums are whole numbers below 2^53, so they equal those of the tiles.
 */
final class SparseGram implements Gram {
    private static final int COLUMN_BITS = 12;

    /** The most columns in a stripe, which is room for eight panels of the usual width. */
    private static final int STRIPE_COLUMNS = 1 << COLUMN_BITS;

    /** A cell of a stripe is one int, with its column in the low bits. A count above this one takes several cells. */
    private static final int LARGEST_COUNT = -1 >>> COLUMN_BITS;

    /** Short rows are gathered into runs of about this many cells. */
    private static final int RUN_LENGTH = 1024;

    private final TileLayout layout;
    private final int share;
    private final int depth;

    /** The panels by their block. Each is paired with itself and with those before it. */
    private final List<Panel> panels;

    SparseGram(TileLayout layout, int share, List<Panel> panels, int depth) {
        this.layout = layout;
        this.share = share;
        this.depth = depth;
        this.panels = panels.stream()
                .sorted(Comparator.comparingInt(panel -> panel.block))
                .toList();
    }

    private boolean owns(Panel one, Panel other) {
        return layout.ownerOf(one.block, other.block) == share;
    }

    @Override
    public double cell(Product product, Product other) {
        Panel own = requireNonNull(product.panel);
        Panel others = requireNonNull(other.panel);
        return owns(own, others)
                ? (double) own.sparse().dot(product.column, others.sparse(), other.column)
                : Double.NaN;
    }

    @Override
    public void forEachRow(List<Moments> moments, WorkerPool workers, List<? extends RowVisitor> visitors) {
        workers.forEachByWorker(
                stripes(),
                (range, worker) -> new Stripe(range.leftInt(), range.rightInt(), moments).visit(visitors.get(worker)));
    }

    /** Returns ranges of panels that are in one block. The last range has the most work, and so comes first. */
    private List<IntIntPair> stripes() {
        List<IntIntPair> stripes = new ArrayList<>();
        int end = panels.size();
        int columns = 0;
        for (int first = end - 1; first >= 0; first--) {
            columns += panels.get(first).size;
            if (first == 0
                    || columns + panels.get(first - 1).size > STRIPE_COLUMNS
                    || panels.get(first - 1).block != panels.get(first).block) {
                stripes.add(IntIntPair.of(first, end));
                end = first;
                columns = 0;
            }
        }
        return stripes;
    }

    /** The counts of some panels, row by row. It leaves out the products without a rho. */
    private final class Stripe {
        private final int first;
        private final int end;
        private final List<Moments> moments;

        /** For each of its panels, the stripe's column at which that panel begins. The last element is the stripe's width. */
        private final int[] offsets;

        /** The cells of row k run from {@code starts[k]} to {@code starts[k + 1]}. */
        private final int[] starts = new int[depth + 1];

        private final int[] cells;

        /** No column of the stripe has a larger sum of squares. */
        private final long largestSquares;

        Stripe(int first, int end, List<Moments> moments) {
            this.first = first;
            this.end = end;
            this.moments = moments;
            offsets = new int[end - first + 1];
            for (int at = first; at < end; at++) {
                offsets[at - first + 1] = offsets[at - first] + panels.get(at).size;
            }
            forEachCell((k, column, count) -> starts[k + 1]++);
            for (int k = 0; k < depth; k++) {
                starts[k + 1] += starts[k];
            }
            cells = new int[starts[depth]];
            largestSquares = panels.subList(first, end).stream()
                    .mapToLong(panel -> panel.largestSquares)
                    .max()
                    .orElse(0);
            int[] next = starts.clone();
            forEachCell((k, column, count) -> cells[next[k]++] = count << COLUMN_BITS | column);
        }

        private void forEachCell(Panel.CellVisitor visitor) {
            for (int at = first; at < end; at++) {
                Moments own = moments.get(panels.get(at).index);
                int offset = offsets[at - first];
                panels.get(at).forEachCell(depth, (k, column, count) -> {
                    for (int left = own.hasRho(column) ? count : 0; left > 0; left -= LARGEST_COUNT) {
                        visitor.visit(k, offset + column, Math.min(left, LARGEST_COUNT));
                    }
                });
            }
        }

        /** Visits the rows of G between the stripe's columns and the products of its own and all earlier panels. */
        void visit(RowVisitor visitor) {
            int[] sums = new int[STRIPE_COLUMNS];
            int[] counts = new int[STRIPE_COLUMNS];
            int[] run = new int[RUN_LENGTH];
            double[] panelSums = new double[STRIPE_COLUMNS];
            int[] panelCounts = new int[STRIPE_COLUMNS];
            for (int position = 0; position < end; position++) {
                Panel down = panels.get(position);
                for (int i = 0; i < down.size && owns(down, panels.get(first)); i++) {
                    if (!moments.get(down.index).hasRho(i)) {
                        continue;
                    }
                    // By Cauchy-Schwarz, no sum exceeds the root of this product.
                    boolean fitsInt = (double) down.squares[i] * (double) largestSquares < 0x1p61;
                    int[] companions = down.sparse().rowsOf(i);
                    int[] weights = down.sparse().countsOf(i);
                    long[] largeSums = fitsInt ? null : sumInLongs(companions, weights);
                    if (fitsInt) {
                        addRows(companions, weights, run, sums);
                    }
                    int own = requireNonNull(down.products[i]).row;
                    addCells(cells, starts[own], starts[own + 1], 1, counts);
                    for (int at = Math.max(position, first); at < end; at++) {
                        Panel across = panels.get(at);
                        int offset = offsets[at - first];
                        for (int j = 0; j < across.size; j++) {
                            panelSums[j] = largeSums == null ? sums[offset + j] : (double) largeSums[offset + j];
                        }
                        System.arraycopy(counts, offset, panelCounts, 0, across.size);
                        visitor.visit(down, i, across, panelSums, panelCounts);
                    }
                    Arrays.fill(sums, 0, offsets[end - first], 0);
                    Arrays.fill(counts, 0, offsets[end - first], 0);
                }
            }
        }

        /** Most rows are short and have the weight 1. Copying those into one run first spares a loop, and a wait for memory, for each. */
        private void addRows(int[] rows, int[] weights, int[] run, int[] sums) {
            int gathered = 0;
            for (int e = 0; e < rows.length; e++) {
                int from = starts[rows[e]];
                int length = starts[rows[e] + 1] - from;
                if (weights[e] != 1 || length > run.length) {
                    addCells(cells, from, from + length, weights[e], sums);
                    continue;
                }
                if (gathered + length > run.length) {
                    addCells(run, 0, gathered, 1, sums);
                    gathered = 0;
                }
                System.arraycopy(cells, from, run, gathered, length);
                gathered += length;
            }
            addCells(run, 0, gathered, 1, sums);
        }

        private static void addCells(int[] cells, int from, int to, int weight, int[] sums) {
            for (int at = from; at < to; at++) {
                int cell = cells[at];
                sums[cell & (sums.length - 1)] += weight * (cell >>> COLUMN_BITS);
            }
        }

        private long[] sumInLongs(int[] rows, int[] weights) {
            long[] sums = new long[STRIPE_COLUMNS];
            for (int e = 0; e < rows.length; e++) {
                for (int at = starts[rows[e]]; at < starts[rows[e] + 1]; at++) {
                    sums[cells[at] & (sums.length - 1)] += (long) weights[e] * (cells[at] >>> COLUMN_BITS);
                }
            }
            return sums;
        }
    }
}
