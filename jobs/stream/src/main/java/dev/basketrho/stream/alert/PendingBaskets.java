package dev.basketrho.stream.alert;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.stream.basket.BasketPacker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.state.MapState;

/** The baskets that have arrived since the last check. They are in keyed state, whose key the caller must set. */
final class PendingBaskets {
    /** A batch from so early in a long window that enough later baskets would make it unnecessary. */
    private record OldBatch(long key, long windowEnd, long earliest, long latest, long baskets) {}

    private final MapState<Long, StoredBaskets> batches;
    private final CheckSettings settings;
    private final List<OldBatch> oldBatches = new ArrayList<>();
    private long nextKey;

    /** Indexes the batches that were restored, and passes on the end of each one's window. */
    PendingBaskets(MapState<Long, StoredBaskets> batches, CheckSettings settings, LongConsumer onRestoredWindow)
            throws Exception {
        this.batches = batches;
        this.settings = settings;
        for (Map.Entry<Long, StoredBaskets> batch : batches.entries()) {
            index(batch.getKey(), batch.getValue());
            onRestoredWindow.accept(batch.getValue().getWindowEndMs());
        }
    }

    /** Adds a batch, and drops any that it makes unnecessary. So a window of years keeps only its last weeks. */
    void add(StoredBaskets batch) throws Exception {
        batches.put(nextKey, StoredBaskets.newBuilder(batch).build());
        index(nextKey, batch);
        for (OldBatch old : List.copyOf(oldBatches)) {
            long later = oldBatches.stream()
                    .filter(other -> other.windowEnd == old.windowEnd && other.earliest > old.latest)
                    .mapToLong(OldBatch::baskets)
                    .sum();
            if (old.latest < settings.earliestNeeded(old.windowEnd, later)) {
                batches.remove(old.key);
                oldBatches.remove(old);
            }
        }
    }

    private void index(long key, StoredBaskets batch) {
        nextKey = Math.max(nextKey, key + 1);
        if (batch.getLatestMs() < settings.earliestNeeded(batch.getWindowEndMs(), Long.MAX_VALUE)) {
            oldBatches.add(new OldBatch(
                    key,
                    batch.getWindowEndMs(),
                    batch.getEarliestMs(),
                    batch.getLatestMs(),
                    BasketPacker.unpack(batch).countFrom(Long.MIN_VALUE)));
        }
    }

    /** Removes and returns the batches of the windows that end by a time. */
    List<PackedBaskets> take(long end) throws Exception {
        List<PackedBaskets> taken = new ArrayList<>();
        for (Iterator<Map.Entry<Long, StoredBaskets>> each = batches.iterator(); each.hasNext(); ) {
            StoredBaskets batch = each.next().getValue();
            if (batch.getWindowEndMs() <= end) {
                taken.add(BasketPacker.unpack(batch));
                each.remove();
            }
        }
        oldBatches.removeIf(batch -> batch.windowEnd <= end);
        return taken;
    }
}
