package dev.basketrho.core.change;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.io.Serializable;

/**
 * What the whole shop sold between two checks. Products go by the {@link Market}'s numbers. The two byte arrays are stored
 * forms, which docs/state.md describes.
 *
 * @param serial one more than the previous step's
 * @param sales each product's baskets
 * @param sample some of the baskets, or all of them in a small shop
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A step is never compared.
public record Step(long serial, long start, long end, int baskets, byte[] sales, byte[] sample)
        implements Serializable {
    /** Takes a product's number and its baskets. */
    interface SalesReader {
        void read(int product, int baskets);
    }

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

    void readSales(SalesReader reader) {
        ByteSource in = new ByteSource(sales, 0);
        for (int product = 0; in.hasMore(); ) {
            product += in.readInt();
            reader.read(product, in.readInt());
        }
    }

    Step withoutSample() {
        return new Step(serial, start, end, baskets, sales, new byte[0]);
    }
}
