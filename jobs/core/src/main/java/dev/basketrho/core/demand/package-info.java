/** From daily sales to the paper's regressions: ln x_i = alpha_i + sum_j zeta_ij ln p_j + theta_i ln w. */
@NullMarked
package dev.basketrho.core.demand;

import org.jspecify.annotations.NullMarked;
