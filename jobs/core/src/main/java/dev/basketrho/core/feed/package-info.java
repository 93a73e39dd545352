/** What a pair's counts say beyond rho: its relation, and its scores for a recommender. */
@NullMarked
package dev.basketrho.core.feed;

import org.jspecify.annotations.NullMarked;
