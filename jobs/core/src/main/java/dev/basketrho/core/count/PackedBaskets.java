package dev.basketrho.core.count;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * Baskets in a few bytes a line, without their prices. This is a stored form, so it can never change: for each basket
 * its time less the previous one's, and its lines times its weight; for each line its product's position in {@code ids},
 * and its quantity.
 *
 * @param customers the {@link CustomerKey} of each basket in turn. It ends early if the remaining baskets have none
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
@Internal
public record PackedBaskets(List<String> ids, byte[] bytes, byte[] customers) {
    /** Makes baskets whose customers are not known. */
    public PackedBaskets(List<String> ids, byte[] bytes) {
        this(ids, bytes, new byte[0]);
    }

    /** Gives the baskets with their products numbered by this numbering. */
    public void forEach(Numbering numbering, Consumer<CountedBasket> action) {
        forEachWithCustomer(numbering, (basket, customer) -> action.accept(basket));
    }

    /** Gives each basket with its {@link CustomerKey} too. */
    public void forEachWithCustomer(Numbering numbering, ObjLongConsumer<CountedBasket> action) {
        ByteSource keys = new ByteSource(customers, 0);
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
            action.accept(basket, keys.hasMore() ? keys.readLong() : CustomerKey.UNKNOWN);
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
        private final ByteSink customers = new ByteSink();
        /** The last baskets, for which no key has been written yet. */
        private int basketsWithoutKey;

        private long lastTime;

        /** Adds a basket whose customer has been replaced by the text of a {@link CustomerKey}. */
        public void addWithCustomer(CountedBasket basket) {
            add(basket, CustomerKey.parse(basket.customer()));
        }

        public void add(CountedBasket basket, long customerKey) {
            add(basket);
            if (customerKey != CustomerKey.UNKNOWN) {
                while (--basketsWithoutKey > 0) {
                    customers.writeLong(CustomerKey.UNKNOWN);
                }
                customers.writeLong(customerKey);
            }
        }

        public void add(CountedBasket basket) {
            basketsWithoutKey++;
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
            return new PackedBaskets(List.of(products.ids()), bytes.toArray(), customers.toArray());
        }
    }
}
