package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;

/**
 * Choices that change the speed of a share and never its results.
 *
 * @param panelWidth the most products in a panel, and so the longest side of a tile
 * @param denseAbove the changed fraction of a dense N above which G is recomputed
 * @param blasFrom the number of products from which a recomputation is worth loading BLAS for
 * @param sparseBelow G is not kept in tiles as long as computing one of its cells takes fewer multiplications than this, on average
 * @param mostTiled the most eligible products whose tiles fit in the memory. With more, G is never kept
 */
@Internal
public record Tuning(int panelWidth, double denseAbove, int blasFrom, double sparseBelow, int mostTiled) {
    public static final Tuning DEFAULT = new Tuning(512, 0.11, 1000, 2, Integer.MAX_VALUE);

    private static final int WIDTH_STEP = 32;

    /** Makes a tuning that always keeps G in tiles. */
    public Tuning(int panelWidth, double denseAbove, int blasFrom) {
        this(panelWidth, denseAbove, blasFrom, 0, Integer.MAX_VALUE);
    }

    public Tuning withMostTiled(int products) {
        return new Tuning(panelWidth, denseAbove, blasFrom, sparseBelow, products);
    }

    /** Returns a tuning that keeps G in tiles whenever they fit. Reading all pairs one at a time is slow without them. */
    public Tuning preferringTiles() {
        return new Tuning(panelWidth, denseAbove, blasFrom, 0, mostTiled);
    }

    /**
     * The width of a block's next panel. Many shares mean many blocks, each with few products, so their panels start
     * narrow and widen with the block.
     */
    int widthAfter(int columns, int shares) {
        int wanted = Math.max(2 * panelWidth / shares, columns / 4);
        return Math.min(panelWidth, Math.max(WIDTH_STEP, wanted - wanted % WIDTH_STEP));
    }
}
