/** Gathers the sales by product, store and day, and fits the demand model to them. */
@NullMarked
package dev.basketrho.batch.price;

import org.jspecify.annotations.NullMarked;
