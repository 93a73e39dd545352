package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One share's tiles of G = N N. In a tile on the diagonal, only the cells above the diagonal are kept up. */
final class GramTiles implements Gram {
    private final TileLayout layout;
    private final int share;
    private final Tuning tuning;
    private final WorkerPool workers;
    private final List<SparseKernel> kernels;

    /** For each panel, its tiles with itself and the earlier panels; null where another share has the tile. */
    private final List<@Nullable Tile[]> byLaterPanel = new ArrayList<>();

    private final List<Tile> tiles = new ArrayList<>();

    GramTiles(TileLayout layout, int share, Tuning tuning, WorkerPool workers) {
        this.workers = workers;
        this.layout = layout;
        this.share = share;
        this.tuning = tuning;
        kernels = Stream.generate(() -> new SparseKernel(tuning.panelWidth()))
                .limit(workers.size)
                .toList();
    }

    long bytes() {
        return tiles.stream().mapToLong(Tile::bytes).sum();
    }

    @Override
    public void forEachRow(List<Moments> moments, WorkerPool readers, List<? extends RowVisitor> visitors) {
        readers.forEachByWorker(tiles, (tile, worker) -> {
            for (int i = 0; i < tile.down.size; i++) {
                if (moments.get(tile.down.index).hasRho(i)) {
                    int[] counts = tile.across.dense().row(requireNonNull(tile.down.products[i]).row);
                    visitors.get(worker).visit(tile.down, i, tile.across, tile.gram[i], counts);
                }
            }
        });
    }

    private @Nullable Tile between(Panel one, Panel other) {
        return byLaterPanel.get(Math.max(one.index, other.index))[Math.min(one.index, other.index)];
    }

    @Override
    public double cell(Product product, Product other) {
        Tile tile = between(requireNonNull(product.panel), requireNonNull(other.panel));
        if (tile == null) {
            return Double.NaN;
        }
        boolean isDown = product.panel == other.panel ? product.column < other.column : tile.down == product.panel;
        return isDown ? tile.gram[product.column][other.column] : tile.gram[other.column][product.column];
    }

    /** Adds empty tiles for the panels that are new. */
    void extendTo(List<Panel> panels) {
        for (Panel across : panels.subList(byLaterPanel.size(), panels.size())) {
            @Nullable Tile[] column = new Tile[across.index + 1];
            for (Panel down : panels.subList(0, column.length)) {
                if (layout.ownerOf(down.block, across.block) == share) {
                    Tile tile = new Tile(down, across);
                    column[down.index] = tile;
                    tiles.add(tile);
                }
            }
            byLaterPanel.add(column);
        }
    }

    /** G' = G + N D + D N', panel by panel, so that a panel is still in the cache for all of its tiles. */
    void update(List<Panel> panels, int depth) {
        List<SparseColumns> changes =
                panels.stream().map(panel -> panel.changes(depth)).toList();
        workers.forEachByWorker(panels, (panel, worker) -> update(panel, changes, kernels.get(worker)));
    }

    /** A tile is written for both of its panels, in either order. */
    private void update(Panel panel, List<SparseColumns> changes, SparseKernel kernel) {
        panel.rewind();
        for (Tile tile : tilesWhere(tile -> tile.down == panel)) {
            synchronized (tile) {
                kernel.addTransposedProduct(changes.get(tile.across.index), panel, tile.gram);
            }
        }
        panel.commit();
        for (Tile tile : tilesWhere(tile -> tile.across == panel)) {
            synchronized (tile) {
                kernel.addProduct(changes.get(tile.down.index), panel, tile.gram);
            }
        }
    }

    void recompute(List<Panel> panels, int depth) {
        workers.forEach(panels, Panel::commit);
        workers.forEach(tiles, Tile::clear);
        BitSet dense = SparseRows.denseAmong(panels, depth);
        addSparseRows(panels, depth, dense);
        if (!dense.isEmpty() && depth >= tuning.blasFrom() && Blas.isAvailable()) {
            Blas.addRows(panels, tiles, tuning.panelWidth(), dense.stream().toArray(), workers);
            return;
        }
        workers.forEachByWorker(panels, (down, worker) -> {
            SparseColumns counts = SparseColumns.of(down, depth, (row, column, count) -> dense.get(row));
            tilesWhere(tile -> tile.down == down)
                    .forEach(tile -> kernels.get(worker).addProduct(counts, tile.across, tile.gram));
        });
    }

    private void addSparseRows(List<Panel> panels, int depth, BitSet dense) {
        SparseRows[] rows = new SparseRows[panels.size()];
        workers.forEach(panels, panel -> rows[panel.index] = new SparseRows(panel, depth, dense));
        workers.forEach(panels, down -> {
            SparseColumns counts = rows[down.index].byColumn(down.size);
            tilesWhere(tile -> tile.down == down)
                    .forEach(tile -> rows[tile.across.index].addProduct(counts, tile.gram));
        });
    }

    private List<Tile> tilesWhere(Predicate<Tile> test) {
        return tiles.stream().filter(test).toList();
    }
}
