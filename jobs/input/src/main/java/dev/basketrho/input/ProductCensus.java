package dev.basketrho.input;

import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.line.LineParser;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** The products that the survey meets, each with a name that it goes by. Threads may share one. */
final class ProductCensus {
    /** Few enough for the hash set to stay in the processor's cache. */
    static final int MOST_PRODUCTS = 50_000;

    /** Counting further would have the threads contend for the best-sellers. */
    private static final int MOST_LINES = 2_000;

    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final TextCache texts = new TextCache();
    private final AtomicLong taken = new AtomicLong();

    /** A hash set that spares making a string of every line's product. A lost race costs a second look-up. */
    private final long[] hashes = new long[1 << 16];

    /** A lost race loses a line. */
    private final int[] lines = new int[hashes.length];

    private final Map<String, Integer> slots = new ConcurrentHashMap<>();

    void note(LineParser sale) {
        for (int number = 0; number < sale.products(); number++) {
            long hash = sale.productKey(number) | Long.MIN_VALUE;
            int slot = (int) HashCommon.mix(hash) & (hashes.length - 1);
            while (hashes[slot] != hash && hashes[slot] != 0) {
                slot = (slot + 1) & (hashes.length - 1);
            }
            if (hashes[slot] == 0 && taken.getAndIncrement() < MOST_PRODUCTS) {
                hashes[slot] = hash;
                synchronized (texts) {
                    String id = sale.product(number, texts);
                    names.putIfAbsent(id, sale.label(Column.NAME, texts));
                    slots.put(id, slot);
                }
            }
            if (hashes[slot] == hash && lines[slot] < MOST_LINES) {
                lines[slot]++;
            }
        }
    }

    /** Lost races use up a few places, so a full census may be a little short of the limit. */
    static boolean isNearlyFull(Map<String, String> namesById) {
        return namesById.size() > MOST_PRODUCTS - 1_000;
    }

    /** A name is empty if the line gave none. */
    Map<String, String> namesById() {
        return names;
    }

    /** About how many lines each product is on, up to a few thousand. */
    Map<String, Integer> linesById() {
        return slots.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, product -> lines[product.getValue()]));
    }
}
