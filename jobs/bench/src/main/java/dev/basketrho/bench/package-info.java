/** Benchmarks. Each prints a ratio to a peer that it measures in the same run. */
@NullMarked
package dev.basketrho.bench;

import org.jspecify.annotations.NullMarked;
