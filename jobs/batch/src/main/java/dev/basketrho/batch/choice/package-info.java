/** Fits each shelf's decision tree from what the analysis has brought to the client. */
@NullMarked
package dev.basketrho.batch.choice;

import org.jspecify.annotations.NullMarked;
