/** What a shop says about its products: their names, and the shelves that they stand on. */
@NullMarked
package dev.basketrho.core.catalog;

import org.jspecify.annotations.NullMarked;
