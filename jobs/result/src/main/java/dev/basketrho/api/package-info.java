/**
 * basketrho as a library. {@link dev.basketrho.api.Recommender} answers lookups in any process, and needs only the
 * artifact basketrho-result. {@code Basketrho}, in basketrho-api, adds the counting to a Flink job of your own.
 * docs/library.md has examples.
 */
@NullMarked
package dev.basketrho.api;

import org.jspecify.annotations.NullMarked;
