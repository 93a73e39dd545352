package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;
import java.util.Optional;

/**
 * What the analysis had of the customers.
 *
 * @param customers those whose histories were used
 * @param shareOfLines the fraction of the counted lines that those histories hold. A product's lines in one basket count as one
 * @param samplingFraction the fraction of all the customers that is kept, which is 1 within the limit on the lines
 * @param sharedCards the ids that were left out, because they have too many baskets to be one customer
 * @param retention how far back the histories go at most, as a duration like 1095d
 */
@Internal
public record CustomerUse(
        int customers, double shareOfLines, double samplingFraction, int sharedCards, String retention) {
    /** Returns what the user should know about the ids that were left out, if there are any. */
    public Optional<String> warning() {
        return sharedCards == 0
                ? Optional.empty()
                : Optional.of((sharedCards == 1 ? "1 customer id has" : sharedCards + " customer ids have")
                        + " too many baskets for one customer, as a card that a cashier scans for everyone has."
                        + " Those baskets are counted, but are not used as a customer's history.");
    }
}
