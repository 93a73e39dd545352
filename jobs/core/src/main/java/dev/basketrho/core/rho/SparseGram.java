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
    private static final int STRIPE_COLUMNS = Integer.getInteger("stripe", 3072);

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
        return owns(own, others) ? (double) own.sparse().dot(product.column, others.sparse(), other.column) : Double.NaN;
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
            if (first == 0 || columns >= STRIPE_COLUMNS || panels.get(first - 1).block != panels.get(first).block) {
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

        private final char[] columns;
        private final int[] values;

        Stripe(int first, int end, List<Moments> moments) {
            this.first = first;
            this.end = end;
            this.moments = moments;
            offsets = new int[end - first + 1];
            for (int at = first; at < end; at++) {
                offsets[at - first + 1] = offsets[at - first] + panels.get(at).size;
            }
            forEachCell((k, column, count) -> starts[k + 1]++);
            Arrays.parallelPrefix(starts, Integer::sum);
            columns = new char[starts[depth]];
            values = new int[columns.length];
            int[] next = starts.clone();
            forEachCell((k, column, count) -> {
                columns[next[k]] = (char) column;
                values[next[k]++] = count;
            });
        }

        private void forEachCell(Panel.CellVisitor visitor) {
            for (int at = first; at < end; at++) {
                Moments own = moments.get(panels.get(at).index);
                int offset = offsets[at - first];
                panels.get(at).forEachCell(depth, (k, column, count) -> {
                    if (own.hasRho(column)) {
                        visitor.visit(k, offset + column, count);
                    }
                });
            }
        }

        void visit(RowVisitor visitor) {
            double[] sums = new double[offsets[end - first]];
            int[] counts = new int[sums.length];
            int widest = panels.subList(first, end).stream().mapToInt(panel -> panel.size).max().orElse(0);
            double[] panelSums = new double[widest];
            int[] panelCounts = new int[widest];
            for (int position = 0; position < end; position++) {
                Panel down = panels.get(position);
                for (int i = 0; i < down.size && owns(down, panels.get(first)); i++) {
                    if (!moments.get(down.index).hasRho(i)) {
                        continue;
                    }
                    addRows(down.sparse().rowsOf(i), down.sparse().countsOf(i), sums);
                    int own = requireNonNull(down.products[i]).row;
                    for (int at = starts[own]; at < starts[own + 1]; at++) {
                        counts[columns[at]] = values[at];
                    }
                    for (int at = Math.max(position, first); at < end; at++) {
                        Panel across = panels.get(at);
                        System.arraycopy(sums, offsets[at - first], panelSums, 0, across.size);
                        System.arraycopy(counts, offsets[at - first], panelCounts, 0, across.size);
                        visitor.visit(down, i, across, panelSums, panelCounts);
                    }
                    Arrays.fill(sums, 0);
                    Arrays.fill(counts, 0);
                }
            }
        }

        private void addRows(int[] rows, int[] weights, double[] sums) {
            for (int e = 0; e < rows.length; e++) {
                double weight = weights[e];
                for (int at = starts[rows[e]], stop = starts[rows[e] + 1]; at < stop; at++) {
                    sums[columns[at]] += weight * values[at];
                }
            }
        }
    }
}
