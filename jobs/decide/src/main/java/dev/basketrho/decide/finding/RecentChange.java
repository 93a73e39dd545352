package dev.basketrho.decide.finding;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A product that shoppers have lately begun to buy in another way. Its sales are at stake. */
@Internal
public record RecentChange(Alert alert, ResultProduct product, Worth worth) {
    private static final Duration RECENT = Duration.ofDays(56);

    /** Returns the latest alert of each product. An alert from a user's rule has no evidence, and is left to that user. */
    static List<RecentChange> in(Subjects shop) {
        Result result = shop.result();
        Instant asOf = result.asOf();
        Set<String> reported = new HashSet<>();
        return result.alerts().stream()
                .filter(alert -> asOf != null
                        && alert.getEvidence() != null
                        && alert.getWindowEnd().isAfter(asOf.minus(RECENT)))
                .sorted((one, other) -> other.getWindowEnd().compareTo(one.getWindowEnd()))
                .filter(alert -> shop.review().range().covers(alert.getProductId())
                        && shop.mayRelyOn(result.product(alert.getProductId()))
                        && reported.add(alert.getProductId()))
                .map(alert -> of(alert, result.product(alert.getProductId()), shop))
                .toList();
    }

    private static RecentChange of(Alert alert, ResultProduct product, Subjects shop) {
        Scale scale = shop.scale();
        return new RecentChange(
                alert, product, scale.ofRecorded(scale.salesOf(shop.inRange(product)), Worth.Meaning.AT_STAKE));
    }
}
