/** Clustering on the paper's distance, d = sqrt(2 - 2 rho), which is Euclidean. */
@NullMarked
package dev.basketrho.core.cluster;

import org.jspecify.annotations.NullMarked;
