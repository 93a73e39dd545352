/** From the pair counts in a savepoint to rho, in the same tiles as the stream uses. */
@NullMarked
package dev.basketrho.batch.pairs;

import org.jspecify.annotations.NullMarked;
