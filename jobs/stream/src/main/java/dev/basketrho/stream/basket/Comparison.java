package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** The lines of one delivery of a basket: those that are new, those that came before, and those that contradict what came before. */
record Comparison(List<SaleLine> fresh, List<SaleLine> repeated, List<SaleLine> differing) {
    /** What two lines must share to be the same sale. */
    record Sale(String product, long quantityMicros, long priceMicros, long time) {
        static Sale of(SaleLine line) {
            return new Sale(line.getProductId(), line.getQuantityMicros(), line.getPriceMicros(), line.getTimeMs());
        }

        Sale atAnyTime() {
            return new Sale(product, quantityMicros, priceMicros, Long.MIN_VALUE);
        }

        Sale inItsMinute() {
            return new Sale(
                    product,
                    quantityMicros,
                    priceMicros,
                    Math.floorDiv(time, Duration.ofMinutes(1).toMillis()));
        }

        Sale ofAnyAmount() {
            return new Sale(product, 0, 0, time);
        }
    }

    /**
     * Whether a message with no time of its own repeats earlier lines of its basket id. Such a message has another time
     * whenever it is sent. All its lines must match, since a till may also use a basket id again.
     */
    static boolean repeatsAtAnotherTime(List<SaleLine> message, List<SaleLine> ofEarlierBaskets) {
        return !ofEarlierBaskets.isEmpty()
                && message.stream()
                        .allMatch(line ->
                                line.getTimeIsBorrowed() && !line.getLineId().isEmpty())
                && ofEarlierBaskets.stream()
                        .map(Comparison::withoutTime)
                        .collect(Collectors.toSet())
                        .containsAll(
                                message.stream().map(Comparison::withoutTime).toList());
    }

    private static List<Object> withoutTime(SaleLine line) {
        return List.of(Sale.of(line).atAnyTime(), line.getLineId());
    }
}
