package dev.basketrho.core.rho;

/**
 * Choices that change the speed of a share and never its results.
 *
 * @param panelWidth products in a panel, and so the side of a tile
 * @param denseAbove the changed fraction of N above which G is recomputed
 * @param blasFrom the number of products from which a recomputation is worth loading BLAS for
 */
public record Tuning(int panelWidth, double denseAbove, int blasFrom) {
    public static final Tuning DEFAULT = new Tuning(512, 0.15, 1000);
}
