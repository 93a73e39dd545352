/** Finds the links between categories, between shelves and between brands, while the pairs job reads the pair counts. */
@NullMarked
package dev.basketrho.batch.links;

import org.jspecify.annotations.NullMarked;
