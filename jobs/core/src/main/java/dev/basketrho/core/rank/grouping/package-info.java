/**
 * Clusters products into groups that serve one need, and lays them out on a map. Both start from the finished lists of
 * similar products, and neither changes any list.
 */
@NullMarked
package dev.basketrho.core.rank.grouping;

import org.jspecify.annotations.NullMarked;
