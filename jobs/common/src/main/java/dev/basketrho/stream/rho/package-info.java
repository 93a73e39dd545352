/** From changed counts to what the consumer is told: the tiles of rho, each product's list, and updates of pairs. */
@NullMarked
package dev.basketrho.stream.rho;

import org.jspecify.annotations.NullMarked;
