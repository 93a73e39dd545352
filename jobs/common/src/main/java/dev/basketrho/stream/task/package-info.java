/** What one task of either job holds of the tiles and of the ranker's work. */
@NullMarked
package dev.basketrho.stream.task;

import org.jspecify.annotations.NullMarked;
