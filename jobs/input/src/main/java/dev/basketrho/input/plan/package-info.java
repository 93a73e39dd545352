/** Reads a plan of prices and promotions, as {@code promote --plan} takes it. */
@NullMarked
package dev.basketrho.input.plan;

import org.jspecify.annotations.NullMarked;
