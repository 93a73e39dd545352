package dev.basketrho.stream.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.stream.basket.BasketPacker;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.flink.api.common.state.MapState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PendingBasketsTest {
    private static final long DAY = 86_400_000;
    private static final long END = 300 * DAY;

    /** Flink's state, in memory. */
    private record Batches(Map<Long, StoredBaskets> map) implements MapState<Long, StoredBaskets> {
        @Override
        public StoredBaskets get(Long key) {
            return map.get(key);
        }

        @Override
        public void put(Long key, StoredBaskets value) {
            map.put(key, value);
        }

        @Override
        public void putAll(Map<Long, StoredBaskets> more) {
            map.putAll(more);
        }

        @Override
        public void remove(Long key) {
            map.remove(key);
        }

        @Override
        public boolean contains(Long key) {
            return map.containsKey(key);
        }

        @Override
        public Iterable<Map.Entry<Long, StoredBaskets>> entries() {
            return map.entrySet();
        }

        @Override
        public Iterable<Long> keys() {
            return map.keySet();
        }

        @Override
        public Iterable<StoredBaskets> values() {
            return map.values();
        }

        @Override
        public Iterator<Map.Entry<Long, StoredBaskets>> iterator() {
            return map.entrySet().iterator();
        }

        @Override
        public boolean isEmpty() {
            return map.isEmpty();
        }

        @Override
        public void clear() {
            map.clear();
        }
    }

    /** A batch every ten days, in one long window. 67,200 later baskets make one needless, unless it is of the last 56 days. */
    @ParameterizedTest
    @CsvSource({"100, 30", "20000, 9"})
    void oneLongWindowKeepsAQuietShopsYearAndABusyShopsLastWeeks(int basketsInBatch, int kept) throws Exception {
        CheckSettings settings = new CheckSettings(14 * DAY, 0.1, true, 1);
        Batches state = new Batches(new TreeMap<>());
        Numbering numbering = new Numbering();
        for (long time = 0; time < END; time += 10 * DAY) {
            BasketPacker.Batch batch = new BasketPacker.Batch();
            Collections.nCopies(basketsInBatch, CountedBasket.of(numbering, time, 1, List.of("a", "b")))
                    .forEach(batch::add);
            // As if the job were restored before each batch.
            new PendingBaskets(state, settings, window -> {}).add(batch.toStored(END));
        }

        assertThat(state.map.values())
                .extracting(batch -> (END - batch.getLatestMs()) / (10 * DAY))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(1, kept).boxed().toList());
        PendingBaskets pending = new PendingBaskets(state, settings, window -> {});
        assertThat(pending.take(END - 1)).isEmpty();
        assertThat(pending.take(END)).hasSize(kept);
        assertThat(state.map).isEmpty();
    }
}
