/** What the analysis learns from knowing which baskets belong to one customer. No class here holds a customer's id. */
@NullMarked
package dev.basketrho.core.customer;

import org.jspecify.annotations.NullMarked;
