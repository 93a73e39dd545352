package dev.basketrho.core.rho;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.util.List;

/**
 * One worker's part of the rho matrix. Changes may come in any order, and need only add up to true counts by the time
 * of a {@link #refresh}.
 *
 * <p>A refresh costs m for each changed cell of N, or m^3 if that is less, divided among the shares. Not thread-safe.
 */
public final class RhoShare {
    private final Tuning tuning;
    private final CountMatrix counts;
    private final GramTiles gram;
    private final ChangeLog changes = new ChangeLog();

    public RhoShare(TileLayout layout, int share, Eligibility eligibility, Tuning tuning) {
        this.tuning = tuning;
        gram = new GramTiles(layout, share, tuning);
        counts = new CountMatrix(layout, share, eligibility, tuning.panelWidth(), this::log);
    }

    /** Takes a batch, or only the part of it that {@link TileLayout#neededBy} picks. */
    public void add(CountChanges batch) {
        if (batch instanceof PairChanges pairs) {
            counts.add(pairs);
        } else {
            counts.add((ProductChanges) batch);
        }
    }

    public int eligibleProducts() {
        return counts.eligibleCount();
    }

    /** Whether the next refresh will recompute G, and not update it. */
    public boolean willRecompute() {
        return changes.isAbandoned();
    }

    /** Brings G up to date. The view is valid until the next {@link #add}. */
    public RhoView refresh() {
        List<Panel> panels = counts.panels();
        int depth = counts.depth();
        gram.extendTo(panels);
        if (changes.isAbandoned()) {
            gram.recompute(panels, depth);
        } else {
            gram.update(
                    panels,
                    panels.stream().map(panel -> changes.of(panel, depth)).toList());
        }
        changes.restart();
        counts.releaseLeavers();
        return new RhoView(counts, gram);
    }

    private void log(Panel panel, int row, int column, int change) {
        double heldColumns = Math.min(counts.panels().size() * tuning.panelWidth(), counts.depth());
        changes.add(panel, row, column, change, tuning.denseAbove() * heldColumns * counts.depth());
    }
}
