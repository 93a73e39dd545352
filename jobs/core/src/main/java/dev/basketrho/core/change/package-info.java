/** Finds the relations that have changed beyond noise, by comparing recent baskets with those before them. */
@NullMarked
package dev.basketrho.core.change;

import org.jspecify.annotations.NullMarked;
