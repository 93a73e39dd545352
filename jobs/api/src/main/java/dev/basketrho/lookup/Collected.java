package dev.basketrho.lookup;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Internal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/** Each product's latest record. Not thread-safe. */
@Internal
public final class Collected {
    private final Map<String, Lists> learned = new HashMap<>();
    private final Map<String, Lists> fallbacks = new HashMap<>();
    private final boolean arriveInOrder;
    private long latest = Long.MIN_VALUE;

    /** Unless records {@code arriveInOrder}, the later window wins. */
    public Collected(boolean arriveInOrder) {
        this.arriveInOrder = arriveInOrder;
    }

    /** Takes {@link RelatedProducts} or {@link FallbackLists}. */
    public void add(SpecificRecord record) {
        if (record instanceof RelatedProducts related) {
            keep(learned, related.getProductId(), Lists.of(related));
        } else {
            keep(fallbacks, ((FallbackLists) record).getProductId(), Lists.of((FallbackLists) record));
        }
    }

    private void keep(Map<String, Lists> kind, String id, Lists lists) {
        latest = Math.max(latest, lists.windowEnd());
        kind.merge(id, lists, (before, now) -> arriveInOrder || now.windowEnd() >= before.windowEnd() ? now : before);
    }

    public Snapshot snapshot(Directory directory) {
        return new Snapshot(
                new HashMap<>(learned),
                new HashMap<>(fallbacks),
                directory,
                latest == Long.MIN_VALUE ? null : Instant.ofEpochMilli(latest));
    }
}
