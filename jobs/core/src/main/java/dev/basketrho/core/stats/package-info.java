/** The paper's descriptive statistics: the distribution of rho, and a smoothing spline. */
@NullMarked
package dev.basketrho.core.stats;

import org.jspecify.annotations.NullMarked;
