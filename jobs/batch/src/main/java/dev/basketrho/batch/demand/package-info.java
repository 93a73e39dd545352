/** From the daily sales in a savepoint to price elasticities. */
@NullMarked
package dev.basketrho.batch.demand;

import org.jspecify.annotations.NullMarked;
