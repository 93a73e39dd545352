package dev.basketrho.stream.count;

import dev.basketrho.avro.state.HeldChanges;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Windows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Remembers which of the counted changes belong to windows that are still open, so that after a restore the tiles can
 * be taken back to the first open window and then forward again, window by window.
 */
final class HeldChangesLedger {
    private static final CountChanges NOTHING = new ProductChanges.Builder().build();

    private final NavigableMap<Long, List<CountChanges>> byWindowEnd = new TreeMap<>();

    /** The tiles take the first open window's changes at once, so it is enough to know that it has some. */
    void add(long windowEnd, CountChanges changes, long firstOpenWindowEnd) {
        List<CountChanges> held = byWindowEnd.computeIfAbsent(windowEnd, end -> new ArrayList<>(List.of(NOTHING)));
        if (windowEnd > firstOpenWindowEnd && changes.size() > 0) {
            held.add(changes);
        }
    }

    void forgetBefore(long firstOpenWindowEnd) {
        byWindowEnd.headMap(firstOpenWindowEnd).clear();
    }

    void forEach(BiConsumer<Long, CountChanges> action) {
        byWindowEnd.forEach((end, held) -> held.forEach(changes -> action.accept(end, changes)));
    }

    /** The window size may have changed since the records were made. */
    void restore(Iterable<HeldChanges> records, Windows windows) {
        for (HeldChanges record : records) {
            String[] ids = record.getIds().toArray(String[]::new);
            CountChanges changes = record.getProductBaskets().isEmpty()
                    ? new PairChanges(
                            ids,
                            ints(record.getPairFirst()),
                            ints(record.getPairSecond()),
                            longs(record.getPairBaskets()),
                            longs(record.getPairBonuses()))
                    : new ProductChanges(
                            ids,
                            longs(record.getProductBaskets()),
                            longs(record.getProductUnitsMicros()),
                            longs(record.getProductCompany()),
                            // Formats 1 and 2 have no price sums.
                            Arrays.copyOf(longs(record.getProductPricedLines()), ids.length),
                            Arrays.copyOf(longs(record.getProductPriceLogs()), ids.length));
            add(windows.endOf(record.getWindowEndMs() - 1), changes, Long.MIN_VALUE);
        }
    }

    List<HeldChanges> toRecords() {
        List<HeldChanges> records = new ArrayList<>();
        forEach((end, changes) -> records.add(toRecord(end, changes)));
        return records;
    }

    private static HeldChanges toRecord(long end, CountChanges changes) {
        if (changes instanceof PairChanges pairs) {
            return new HeldChanges(
                    end,
                    List.of(pairs.ids()),
                    List.of(),
                    List.of(),
                    List.of(),
                    IntArrayList.wrap(pairs.first()),
                    IntArrayList.wrap(pairs.second()),
                    LongArrayList.wrap(pairs.baskets()),
                    LongArrayList.wrap(pairs.bonuses()),
                    List.of(),
                    List.of());
        }
        ProductChanges products = (ProductChanges) changes;
        return new HeldChanges(
                end,
                List.of(products.ids()),
                LongArrayList.wrap(products.baskets()),
                LongArrayList.wrap(products.unitsMicros()),
                LongArrayList.wrap(products.company()),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                LongArrayList.wrap(products.pricedLines()),
                LongArrayList.wrap(products.priceLogs()));
    }

    private static int[] ints(List<Integer> values) {
        return values.stream().mapToInt(value -> value).toArray();
    }

    private static long[] longs(List<Long> values) {
        return values.stream().mapToLong(value -> value).toArray();
    }
}
