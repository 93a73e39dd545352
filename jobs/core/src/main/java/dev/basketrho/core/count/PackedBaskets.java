package dev.basketrho.core.count;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.util.List;
import java.util.function.Consumer;

/**
 * Baskets in a few bytes a line, without their prices. This is a stored form, so it can never change: for each basket
 * its time less the previous one's, and its lines times its weight; for each line its product's position in {@code ids},
 * and its quantity.
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
@Internal
public record PackedBaskets(List<String> ids, byte[] bytes) {
    /** Gives the baskets with their products numbered by this numbering. */
    public void forEach(Numbering numbering, Consumer<CountedBasket> action) {
        int[] numbers = ids.stream().mapToInt(numbering::numberOf).toArray();
        ByteSource in = new ByteSource(bytes, 0);
        for (long time = 0; in.hasMore(); ) {
            time += in.readLong();
            int signedLines = in.readInt();
            CountedBasket basket =
                    CountedBasket.withRoom(numbering, time, Integer.signum(signedLines), Math.abs(signedLines));
            for (int line = 0; line < basket.lines(); line++) {
                basket.products()[line] = numbers[in.readInt()];
                basket.quantitiesMicros()[line] = in.readQuantity();
            }
            action.accept(basket);
        }
    }

    /** The baskets from a time on, less those that were taken back. */
    public long countFrom(long earliest) {
        ByteSource in = new ByteSource(bytes, 0);
        long baskets = 0;
        for (long time = 0; in.hasMore(); ) {
            time += in.readLong();
            int signedLines = in.readInt();
            baskets += time >= earliest ? Integer.signum(signedLines) : 0;
            for (int number = 0; number < 2 * Math.abs(signedLines); number++) {
                in.readLong();
            }
        }
        return baskets;
    }

    /** Collects baskets in the order given. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final ByteSink bytes = new ByteSink();
        private long lastTime;

        public void add(CountedBasket basket) {
            bytes.writeLong(basket.time() - lastTime);
            bytes.writeLong((long) basket.weight() * basket.lines());
            lastTime = basket.time();
            for (int line = 0; line < basket.lines(); line++) {
                bytes.writeLong(products.numberOf(basket.numbering(), basket.products()[line]));
                bytes.writeQuantity(basket.quantitiesMicros()[line]);
            }
        }

        public int size() {
            return bytes.size();
        }

        public PackedBaskets build() {
            return new PackedBaskets(List.of(products.ids()), bytes.toArray());
        }
    }
}
