package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CustomerKey;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * What a savepoint holds of customers' baskets.
 *
 * @param samplingFraction the fraction of the customers that is kept
 * @param retention the shorter of the customers' retention and the horizon
 * @param hasExpired whether any basket was too old to be kept
 */
@Internal
public record CustomerStatus(
        long lines, long maxLines, double samplingFraction, Duration retention, boolean hasExpired) {
    /** Returns nothing if customers are turned off, the receipts have none, or the savepoint has format 1 or 2. */
    public static Optional<CustomerStatus> in(SavepointInfo savepoint) throws IOException {
        Long horizon = savepoint.manifest().getHorizonMs();
        return StoredOperators.of(savepoint)
                .list(StateLayout.CUSTOMERS_UID, StateLayout.customerMemory(), false)
                .stream()
                .filter(memory -> memory.getLines() > 0
                        || memory.getHasExpired()
                        || memory.getSampledBuckets() < CustomerKey.BUCKETS)
                .map(memory -> new CustomerStatus(
                        memory.getLines(),
                        memory.getMaxLines(),
                        (double) memory.getSampledBuckets() / CustomerKey.BUCKETS,
                        Duration.ofMillis(
                                Math.min(memory.getRetentionMs(), horizon == null ? Long.MAX_VALUE : horizon)),
                        memory.getHasExpired()))
                .findFirst();
    }
}
