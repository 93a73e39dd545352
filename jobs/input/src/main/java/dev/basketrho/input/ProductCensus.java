package dev.basketrho.input;

import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.line.LineParser;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The products that the survey meets, each with a name that it goes by. Threads may share one. */
final class ProductCensus {
    private static final int MOST_PRODUCTS = 500_000;

    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final TextCache texts = new TextCache();

    /** Spares making a string of every line's product. A lost race costs a second look-up, and a collision a warning. */
    private final int[] recentHashes = new int[1 << 18];

    void note(LineParser sale) {
        for (int number = 0; number < sale.products(); number++) {
            int hash = HashCommon.mix(sale.productHash(number) + 1);
            int slot = hash & (recentHashes.length - 1);
            if (recentHashes[slot] != hash && names.size() < MOST_PRODUCTS) {
                recentHashes[slot] = hash;
                names.putIfAbsent(sale.product(number, texts), sale.label(Column.NAME, texts));
            }
        }
    }

    /** A name is empty if the line gave none. */
    Map<String, String> namesById() {
        return names;
    }
}
