package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;
import java.util.List;

/**
 * A set of products on one shelf, and the number of customers who bought exactly those products there. It names no customer,
 * and nothing links it to another shelf's. If the customers were sampled, the numbers are estimates for all of them.
 *
 * @param products their ids, in order. The list is empty for the customers who bought more than {@link #MOST_PRODUCTS}
 * @param oneTimeCustomers those of the customers who had only one basket with a product of the shelf
 */
@Internal
public record Repertoire(List<String> products, double customers, double oneTimeCustomers) {
    /** A longer set would take much room, would describe one customer closely, and would hardly ever be delisted whole. */
    public static final int MOST_PRODUCTS = 30;
}
