/** Counts of baskets by product and by pair, their signed changes, and the windows that they fall in. */
@NullMarked
package dev.basketrho.core.count;

import org.jspecify.annotations.NullMarked;
