package dev.basketrho.input;

import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.line.LineParser;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The products that the survey meets, each with a name that it goes by. Threads may share one. */
final class ProductCensus {
    /** Few enough for the hash set to stay in the processor's cache. */
    static final int MOST_PRODUCTS = 50_000;

    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final AtomicLong taken = new AtomicLong();
    private final TextCache texts = new TextCache();

    /** A hash set that spares making a string of every line's product. A lost race costs a second look-up, and a collision a warning. */
    private final int[] hashes = new int[1 << 16];

    void note(LineParser sale) {
        for (int number = 0; number < sale.products(); number++) {
            int hash = sale.productHash(number) | Integer.MIN_VALUE;
            int slot = HashCommon.mix(hash) & (hashes.length - 1);
            while (hashes[slot] != hash && hashes[slot] != 0) {
                slot = (slot + 1) & (hashes.length - 1);
            }
            if (hashes[slot] == 0 && taken.getAndIncrement() < MOST_PRODUCTS) {
                hashes[slot] = hash;
                names.putIfAbsent(sale.product(number, texts), sale.label(Column.NAME, texts));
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
}
