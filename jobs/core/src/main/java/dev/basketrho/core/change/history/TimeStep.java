package dev.basketrho.core.change.history;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What the whole shop sold between two checks. Products go by the numbers that {@link ShopHistory} gives them. The two
 * byte arrays are stored in savepoints, in the encodings that docs/state.md describes.
 *
 * @param serial one more than the previous step's
 * @param sales the number of baskets of each product
 * @param sample some of the baskets, or all of them in a small shop
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A step is never compared.
public record TimeStep(long serial, long start, long end, int baskets, byte[] sales, byte[] sample)
        implements Serializable {

    static byte[] packSales(int[] basketsByProduct) {
        ByteSink out = new ByteSink();
        for (int product = 0, previous = 0; product < basketsByProduct.length; product++) {
            if (basketsByProduct[product] > 0) {
                out.writeLong(product - previous);
                out.writeLong(basketsByProduct[product]);
                previous = product;
            }
        }
        return out.toArray();
    }

    /** Passes on the number of each product that sold, and how many baskets held it. */
    public void readSales(IntIntBiConsumer reader) {
        ByteSource in = new ByteSource(sales, 0);
        for (int product = 0; in.hasMore(); ) {
            product += in.readInt();
            reader.accept(product, in.readInt());
        }
    }

    /** Returns the sum of the sample's pair counts, with each pair counted in both orders. */
    public long sampledCoPurchaseTotal() {
        long total = 0;
        for (BasketCursor basket = new BasketCursor(sample); basket.next(); ) {
            total += (long) basket.size * (basket.size - 1);
        }
        return total;
    }

    public long estimateBasketsWithAny(BitSet products) {
        int sampled = 0;
        long holding = 0;
        for (BasketCursor basket = new BasketCursor(sample); basket.next(); sampled++) {
            holding += Arrays.stream(basket.products, 0, basket.size).anyMatch(products::get) ? 1 : 0;
        }
        return holding * baskets / sampled;
    }

    TimeStep withoutSample() {
        return new TimeStep(serial, start, end, baskets, sales, new byte[0]);
    }
}
