package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Adds up one day's priced lines by product. */
@Internal
public final class DayTally {
    /** A product's quantity and the two halves of its revenue stand side by side. */
    private static final int SUMS = 3;

    private final Numbering products = new Numbering();
    private long[] sums = new long[0];

    public void add(CountedBasket basket) {
        for (int line = 0; line < basket.lines(); line++) {
            if (basket.pricesMicros()[line] > 0) {
                int product = products.numberOf(basket.numbering(), basket.products()[line]);
                int at = SUMS * product;
                if (at == sums.length) {
                    sums = Arrays.copyOf(sums, 2 * at + 16 * SUMS);
                }
                DaySales sum = Units.add(
                        () -> products.idOf(product),
                        salesAt(at),
                        DaySales.of(basket.weight() * basket.quantitiesMicros()[line], basket.pricesMicros()[line]));
                sums[at] = sum.quantityMicros();
                sums[at + 1] = sum.revenueHigh();
                sums[at + 2] = sum.revenueLow();
            }
        }
    }

    private DaySales salesAt(int at) {
        return new DaySales(sums[at], sums[at + 1], sums[at + 2]);
    }

    public void forEach(BiConsumer<String, DaySales> action) {
        for (int product = 0; product < products.size(); product++) {
            action.accept(products.idOf(product), salesAt(SUMS * product));
        }
    }
}
