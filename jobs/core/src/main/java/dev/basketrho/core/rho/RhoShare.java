package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One worker's part of the rho matrix. Changes may come in any order, and need only add up to true counts by the time
 * of a {@link #refresh}.
 *
 * <p>The counts decide how G is found, and the results are the same to the last bit either way. With {@link GramTiles}, a refresh
 * costs m for each changed cell of N, or m^3 if that is less. With {@link SparseGram}, a refresh costs little, and each pass over
 * the pairs computes G anew. The work is divided among the shares. It is not thread-safe.
 */
@Internal
public final class RhoShare {
    /** Once G is to be recomputed anyway, a panel's log only serves to batch its writes. */
    private static final int LONGEST_BATCH = 1 << 17;

    /** What a cell of N adds to a recomputation, against one of a dense N, as measured at 10,000 products. */
    private static final double EMPTY_COST = 0.04;

    private static final double FILLED_COST = 2.5;

    /** Tiles pay for their building only over several refreshes, so the first one accepts this much more sparse work. */
    private static final double FIRST_REFRESH_FACTOR = 8;

    private final TileLayout layout;
    private final int share;
    private final Tuning tuning;
    private final WorkerPool workers;
    private final CountMatrix counts;

    /** This is null while the panels are sparse. */
    private @Nullable GramTiles tiles;

    private boolean recompute = true;
    private boolean hasRefreshed;

    public RhoShare(TileLayout layout, int share, Eligibility eligibility, Tuning tuning) {
        this(layout, share, eligibility, tuning, 1);
    }

    /** Its long work is divided among some threads, which changes no result. */
    public RhoShare(TileLayout layout, int share, Eligibility eligibility, Tuning tuning, int threads) {
        this.tuning = tuning;
        this.layout = layout;
        this.share = share;
        workers = new WorkerPool(threads);
        counts = new CountMatrix(layout, share, eligibility, tuning);
    }

    /** Takes a batch, or only the part of it that {@link TileLayout#neededBy} picks. */
    public void add(CountChanges batch) {
        if (batch instanceof PairChanges pairs) {
            counts.add(pairs);
        } else {
            counts.add((ProductChanges) batch);
        }
        if (tiles != null && counts.eligibleCount() > tuning.mostTiled()) {
            dropTiles();
        } else if (tiles != null) {
            // A product that has just become eligible may have a new panel, which starts sparse.
            counts.panels().forEach(panel -> panel.makeDense(counts.depth()));
        }
        if (recompute) {
            commitLongLogs();
        } else {
            recompute = isRecomputingCheaper();
        }
    }

    private void dropTiles() {
        tiles = null;
        recompute = true;
        workers.forEach(counts.panels(), panel -> panel.makeSparse(counts.depth()));
    }

    /** Writing to a sparse panel copies its columns, so its log may grow with it. */
    private void commitLongLogs() {
        List<Panel> due = counts.panels().stream()
                .filter(panel -> panel.loggedChanges() > LONGEST_BATCH + (tiles == null ? panel.filledCells : 0))
                .toList();
        if (!due.isEmpty()) {
            workers.forEach(due, Panel::commit);
            chooseTilesIfBetter();
        }
    }

    private boolean isRecomputingCheaper() {
        long changedCells = 0;
        long cells = 0;
        long filled = 0;
        for (Panel panel : counts.panels()) {

            changedCells += panel.loggedChanges();
            cells += (long) panel.size * counts.depth();
            filled += panel.filledCells;
        }
        // Recomputing is the cheaper the emptier N is, since sparse rows cost little.
        double asIfDense = Math.min((double) cells, EMPTY_COST * (double) cells + FILLED_COST * (double) filled);
        return (double) changedCells > tuning.denseAbove() * asIfDense;
    }

    /** The memory of its part of G. */
    public long tileBytes() {
        return tiles == null ? 0 : tiles.bytes();
    }

    /** Returns the number of pairs whose counts it holds, with those of ineligible products. Call it just after a refresh. */
    public long heldPairs() {
        return counts.heldPairs();
    }

    /** The memory of the rows of N that its tiles need. */
    public long rowBytes() {
        return counts.panels().stream().mapToLong(Panel::bytes).sum();
    }

    /** Whether the next refresh will recompute G, and not update it. */
    public boolean willRecompute() {
        return recompute;
    }

    /** Brings G up to date. The view is valid until the next {@link #add}. */
    public RhoView refresh() {
        return refresh(id -> true);
    }

    /** The same, with a view of only some products. The others still count as their companions. */
    public RhoView refresh(Predicate<String> inScope) {
        counts.removeLeavers();
        List<Panel> panels = counts.panels();
        if (tiles == null) {
            workers.forEach(panels, Panel::commit);
            chooseTilesIfBetter();
        }
        if (tiles != null) {
            refresh(tiles, panels, counts.depth());
        }
        hasRefreshed = true;
        counts.releaseLeavers();
        Gram gram = tiles != null ? tiles : new SparseGram(layout, share, panels, counts.depth());
        return new RhoView(counts, gram, workers, inScope);
    }

    private void refresh(GramTiles gram, List<Panel> panels, int depth) {
        gram.extendTo(panels);
        if (recompute || isRecomputingCheaper()) {
            gram.recompute(panels, depth);
        } else {
            gram.update(panels, depth);
        }
        recompute = false;
    }

    private void chooseTilesIfBetter() {
        if (tiles == null && areTilesBetter()) {
            tiles = new GramTiles(layout, share, tuning, workers);
            workers.forEach(counts.panels(), panel -> panel.makeDense(counts.depth()));
        }
    }

    /** A product with d companions adds d^2 multiplications to the m^2 cells of G. The share's own products serve as a sample. */
    private boolean areTilesBetter() {
        double meanSquare = counts.panels().stream()
                .flatMapToInt(panel -> IntStream.range(0, panel.size)
                        .map(column -> panel.sparse().rowsOf(column).length))
                .mapToDouble(companions -> (double) companions * companions)
                .average()
                .orElse(0);
        return counts.eligibleCount() <= tuning.mostTiled()
                && meanSquare
                        >= counts.eligibleCount() * tuning.sparseBelow() * (hasRefreshed ? 1 : FIRST_REFRESH_FACTOR);
    }
}
