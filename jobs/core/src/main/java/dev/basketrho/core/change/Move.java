package dev.basketrho.core.change;

/**
 * How often one companion was in a product's baskets before and lately.
 *
 * @param evidence minus the log of a bound on the chance of so great a move, were the relation unchanged
 */
record Move(int companion, int before, int after, boolean gained, double evidence) {}
