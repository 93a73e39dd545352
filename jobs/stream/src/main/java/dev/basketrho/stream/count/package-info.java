/** From baskets to the keyed state that is the job's truth: pair counts, product totals, daily sales and labels. */
@NullMarked
package dev.basketrho.stream.count;

import org.jspecify.annotations.NullMarked;
