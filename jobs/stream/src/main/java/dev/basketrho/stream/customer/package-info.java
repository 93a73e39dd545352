/** Replaces each customer's id by a salted hash, and keeps the customers' baskets for the analysis. */
@NullMarked
package dev.basketrho.stream.customer;

import org.jspecify.annotations.NullMarked;
