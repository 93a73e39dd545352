package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;

/**
 * A third product k that two products are both bought with more than their averages.
 *
 * @param contribution its term of their rho: (n_ik - mu_i)(n_jk - mu_j) / sqrt(V_i V_j)
 */
@Internal
public record Companion(String id, double contribution) {}
