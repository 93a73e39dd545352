/**
 * The product relation correlation of Krautwurm, Sokol and Holý (arXiv 2201.12140), kept exact as counts change.
 *
 * <p>With N the pair counts of the m eligible products, zero on the diagonal, G = N N and mu the row means:
 *
 * <pre>
 * rho_ij = (G_ij - m mu_i mu_j + n_ij (mu_i + mu_j)) / sqrt(V_i V_j)      V_i = G_ii - (m - 1) mu_i^2
 * </pre>
 *
 * <p>{@link dev.basketrho.core.rho.TileLayout} deals the tiles of G out into shares. A {@link
 * dev.basketrho.core.rho.RhoShare} takes changes to the counts and yields a {@link dev.basketrho.core.rho.RhoView}.
 * N and G are whole numbers, so no result depends on the order of changes, the tiling, the kernel, or
 * whether N is dense or sparse.
 */
@NullMarked
package dev.basketrho.core.rho;

import org.jspecify.annotations.NullMarked;
