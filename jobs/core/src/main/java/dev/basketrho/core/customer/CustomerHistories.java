package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import java.util.List;
import java.util.Optional;

/**
 * The baskets of the customers that the receipts identify, without guests and shared cards. Nothing tells who a customer is,
 * and their order depends only on what they bought.
 *
 * @param products the current ids of the products, in their natural order. A visit refers to a product by its index here
 */
@Internal
public record CustomerHistories(List<String> products, List<Customer> customers) {
    public static final CustomerHistories NONE = new CustomerHistories(List.of(), List.of());

    /**
     * One customer, such as the household that holds a loyalty card.
     *
     * @param weight the number of customers that this one stands for, which is 1 unless the customers were sampled
     * @param visits the earliest first. Visits with the same time are in no meaningful order
     */
    public record Customer(double weight, List<Visit> visits) {}

    /**
     * One basket.
     *
     * @param products each product once, in ascending order
     * @param units the quantity of each of those products
     */
    @SuppressWarnings("ArrayRecordComponent") // A visit is never compared.
    public record Visit(long time, int[] products, float[] units) {}

    /** Builds the histories of all the customers in these baskets. None may be one that is taken back. */
    public static CustomerHistories of(List<CountedBasket> baskets) {
        HistoryBuilder builder = new HistoryBuilder(Optional::of);
        baskets.forEach(builder::add);
        return builder.build(1).histories();
    }

    public boolean isEmpty() {
        return customers.isEmpty();
    }
}
