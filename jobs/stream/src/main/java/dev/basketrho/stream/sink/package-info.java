/** Writes the job's records, exactly once. */
@NullMarked
package dev.basketrho.stream.sink;

import org.jspecify.annotations.NullMarked;
