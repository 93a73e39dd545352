/** The products in a savepoint. */
@NullMarked
package dev.basketrho.batch.products;

import org.jspecify.annotations.NullMarked;
