package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.util.List;
import java.util.function.Predicate;

/**
 * One worker's part of the rho matrix. Changes may come in any order, and need only add up to true counts by the time
 * of a {@link #refresh}.
 *
 * <p>A refresh costs m for each changed cell of N, or m^3 if that is less, divided among the shares. Not thread-safe.
 */
@Internal
public final class RhoShare {
    /** Once G is to be recomputed anyway, a panel's log only serves to batch its writes. */
    private static final int LONGEST_BATCH = 1 << 17;

    /** What a cell of N adds to a recomputation, against one of a dense N, as measured at 10,000 products. */
    private static final double EMPTY_COST = 0.04;

    private static final double FILLED_COST = 2.5;

    private final Tuning tuning;
    private final CountMatrix counts;
    private final GramTiles gram;
    private boolean recompute = true;

    public RhoShare(TileLayout layout, int share, Eligibility eligibility, Tuning tuning) {
        this(layout, share, eligibility, tuning, 1);
    }

    /** Its long work is divided among some threads, which changes no result. */
    public RhoShare(TileLayout layout, int share, Eligibility eligibility, Tuning tuning, int threads) {
        this.tuning = tuning;
        gram = new GramTiles(layout, share, tuning, new WorkerPool(threads));
        counts = new CountMatrix(layout, share, eligibility, tuning);
    }

    /** Takes a batch, or only the part of it that {@link TileLayout#neededBy} picks. */
    public void add(CountChanges batch) {
        if (batch instanceof PairChanges pairs) {
            counts.add(pairs);
        } else {
            counts.add((ProductChanges) batch);
        }
        if (recompute) {
            commitLongLogs();
        } else {
            recompute = isRecomputingCheaper();
        }
    }

    private void commitLongLogs() {
        List<Panel> due = counts.panels().stream()
                .filter(panel -> panel.loggedChanges() > LONGEST_BATCH)
                .toList();
        if (!due.isEmpty()) {
            gram.workers.forEach(due, Panel::commit);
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
        return gram.all().stream().mapToLong(Tile::bytes).sum();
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
        List<Panel> panels = counts.panels();
        int depth = counts.depth();
        gram.extendTo(panels);
        if (recompute) {
            gram.recompute(panels, depth);
        } else {
            gram.update(panels, depth);
        }
        recompute = false;
        counts.releaseLeavers();
        return new RhoView(counts, gram, inScope);
    }
}
