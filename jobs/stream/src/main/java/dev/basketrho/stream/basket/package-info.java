/** From sale lines to whole baskets, each assigned to its window. */
@NullMarked
package dev.basketrho.stream.basket;

import org.jspecify.annotations.NullMarked;
