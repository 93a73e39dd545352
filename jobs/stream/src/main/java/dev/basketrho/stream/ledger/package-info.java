/** The ledger of counted baskets, by which a basket that arrives again is recognised, and a retracted one is checked. */
@NullMarked
package dev.basketrho.stream.ledger;

import org.jspecify.annotations.NullMarked;
