package dev.basketrho.core.rho;

import java.util.HashMap;
import java.util.Map;

/** The change D to N since the last refresh, kept only while it is small enough for a sparse update to pay. */
final class ChangeLog {
    private final Map<Panel, SparseColumns.Builder> changes = new HashMap<>();
    private long cells;
    private boolean abandoned = true;

    /** Records a change, unless the log already holds {@code cellLimit} cells: then it gives up. */
    void add(Panel panel, int row, int column, int change, double cellLimit) {
        if (abandoned) {
            return;
        }
        if (++cells > cellLimit) {
            abandoned = true;
            changes.clear();
        } else {
            changes.computeIfAbsent(panel, first -> new SparseColumns.Builder()).add(row, column, change);
        }
    }

    /** Whether G must be recomputed: on the first refresh, and after a large change. */
    boolean isAbandoned() {
        return abandoned;
    }

    SparseColumns of(Panel panel, int depth) {
        return changes.getOrDefault(panel, new SparseColumns.Builder()).build(panel.size, depth);
    }

    void restart() {
        changes.clear();
        cells = 0;
        abandoned = false;
    }
}
