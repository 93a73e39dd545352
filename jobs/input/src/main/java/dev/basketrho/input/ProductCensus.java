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
    private static final int MOST_PRODUCTS = 150_000;

    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final AtomicLong taken = new AtomicLong();
    private final TextCache texts = new TextCache();

    /** A hash set that spares making a string of every line's product. A lost race costs a second look-up, and a collision a warning. */
    private final int[] hashes = new int[1 << 18];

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

    /** A name is empty if the line gave none. */
    Map<String, String> namesById() {
        return names;
    }
}
