package dev.basketrho.stream.alert;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.stream.basket.BasketPacker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.state.MapState;

/** The baskets that have come since the last check, in the state of an operator whose key is set. */
final class WaitingBaskets {
    /** A batch from so early in a long window that later ones may make it needless. */
    private record Early(long key, long windowEnd, long earliest, long latest, long baskets) {}

    private final MapState<Long, StoredBaskets> batches;
    private final ChangeDetector detector;
    private final List<Early> early = new ArrayList<>();
    private long nextKey;

    /** @param windows is told the window of each batch that is restored */
    WaitingBaskets(MapState<Long, StoredBaskets> batches, ChangeDetector detector, LongConsumer windows)
            throws Exception {
        this.batches = batches;
        this.detector = detector;
        for (Map.Entry<Long, StoredBaskets> batch : batches.entries()) {
            note(batch.getKey(), batch.getValue());
            windows.accept(batch.getValue().getWindowEndMs());
        }
    }

    /** One window over years of a busy shop keeps only its last weeks. */
    void add(StoredBaskets batch) throws Exception {
        batches.put(nextKey, StoredBaskets.newBuilder(batch).build());
        note(nextKey, batch);
        for (Early old : List.copyOf(early)) {
            long later = early.stream()
                    .filter(other -> other.windowEnd == old.windowEnd && other.earliest > old.latest)
                    .mapToLong(Early::baskets)
                    .sum();
            if (old.latest < detector.earliestWanted(old.windowEnd, later)) {
                batches.remove(old.key);
                early.remove(old);
            }
        }
    }

    private void note(long key, StoredBaskets batch) {
        nextKey = Math.max(nextKey, key + 1);
        if (batch.getLatestMs() < detector.earliestWanted(batch.getWindowEndMs(), Long.MAX_VALUE)) {
            early.add(new Early(
                    key,
                    batch.getWindowEndMs(),
                    batch.getEarliestMs(),
                    batch.getLatestMs(),
                    BasketPacker.unpack(batch).countFrom(Long.MIN_VALUE)));
        }
    }

    /** Removes and returns those of the windows up to a time. */
    List<PackedBaskets> take(long end) throws Exception {
        List<PackedBaskets> taken = new ArrayList<>();
        for (Iterator<Map.Entry<Long, StoredBaskets>> each = batches.iterator(); each.hasNext(); ) {
            StoredBaskets batch = each.next().getValue();
            if (batch.getWindowEndMs() <= end) {
                taken.add(BasketPacker.unpack(batch));
                each.remove();
            }
        }
        early.removeIf(batch -> batch.windowEnd <= end);
        return taken;
    }
}
