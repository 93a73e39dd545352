/** What all decisions start from. {@code CurrentRange} gives the products of a result with their sales, prices and costs. */
@NullMarked
package dev.basketrho.decide.range;

import org.jspecify.annotations.NullMarked;
