/**
 * The recommender's lists, from behaviour, names and shelves. {@link dev.basketrho.core.rank.Ranker} has the steps, and
 * docs/feed.md the method.
 *
 * <p>Products are numbered in the order of their ids, and every sum is taken in one fixed order in plain Java. So the
 * same counts and labels give the same lists to the last bit, however the work is divided.
 */
@NullMarked
package dev.basketrho.core.rank;

import org.jspecify.annotations.NullMarked;
