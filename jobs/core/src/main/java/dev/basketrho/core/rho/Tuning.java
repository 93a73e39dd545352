package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;

/**
 * Choices that change the speed of a share and never its results.
 *
 * @param panelWidth the most products in a panel, and so the longest side of a tile
 * @param denseAbove the changed fraction of a dense N above which G is recomputed
 * @param blasFrom the number of products from which a recomputation is worth loading BLAS for
 */
@Internal
public record Tuning(int panelWidth, double denseAbove, int blasFrom) {
    public static final Tuning DEFAULT = new Tuning(512, 0.11, 1000);

    private static final int WIDTH_STEP = 32;

    /**
     * The width of a block's next panel. Many shares mean many blocks, each with few products, so their panels start
     * narrow and widen with the block.
     */
    int widthAfter(int columns, int shares) {
        int wanted = Math.max(2 * panelWidth / shares, columns / 4);
        return Math.min(panelWidth, Math.max(WIDTH_STEP, wanted - wanted % WIDTH_STEP));
    }
}
