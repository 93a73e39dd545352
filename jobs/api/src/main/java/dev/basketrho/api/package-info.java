/**
 * basketrho as a library. {@link dev.basketrho.api.Basketrho} adds the counting to a Flink job of your own, and
 * {@link dev.basketrho.api.Recommender} answers from its lists in any process. docs/library.md has examples.
 */
@NullMarked
package dev.basketrho.api;

import org.jspecify.annotations.NullMarked;
