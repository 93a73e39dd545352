/**
 * The heap backend with packed pairs. It builds on types that Flink marks internal; {@code PackedHeapBackendTest} holds it to
 * Flink's own backends, in both directions.
 */
@NullMarked
package dev.basketrho.stream.backend;

import org.jspecify.annotations.NullMarked;
