package dev.basketrho.core.count;

import dev.basketrho.core.Internal;

/**
 * The figures that decide how much memory a job needs.
 *
 * @param eligibleBaskets the number of baskets of each eligible product, in any order
 * @param products all the products sold, eligible or not
 * @param pairs the distinct pairs that share a basket, or 0 if that is not known
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
@Internal
public record ShopSize(long[] eligibleBaskets, int products, long pairs) {}
