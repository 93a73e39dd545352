/** Keeps release 0.1.0's classes for result files working. Each is an adapter over {@code result.folder}, which new code uses. */
@NullMarked
package dev.basketrho.batch.files;

import org.jspecify.annotations.NullMarked;
