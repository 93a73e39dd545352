/** Puts together what decisions about the range need: the sales of a period, the transfers, and the households behind them. */
@NullMarked
package dev.basketrho.batch.range;

import org.jspecify.annotations.NullMarked;
