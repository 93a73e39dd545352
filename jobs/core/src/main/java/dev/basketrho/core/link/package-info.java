/** Measures how whole groups of products, such as shelves or brands, are related, from the sums of their products' pair counts. */
@NullMarked
package dev.basketrho.core.link;

import org.jspecify.annotations.NullMarked;
