/** How either job divides the ranker's work among its tasks. */
@NullMarked
package dev.basketrho.stream.task;

import org.jspecify.annotations.NullMarked;
