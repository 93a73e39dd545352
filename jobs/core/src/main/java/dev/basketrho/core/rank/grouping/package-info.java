/** Clusters products into groups that serve one need, and lays them out on a map. */
@NullMarked
package dev.basketrho.core.rank.grouping;

import org.jspecify.annotations.NullMarked;
