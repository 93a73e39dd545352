package dev.basketrho.core.count;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;

/**
 * Writes or reads a run of one product's sales exactly, in one byte where a single unit sold at the price of the row before.
 * Savepoints hold this encoding.
 *
 * <p>A row starts with a number that holds the caller's tag, the form of the revenue, and whether the quantity is one unit.
 * Any other quantity follows, and then a new price, or the whole revenue where no price gives it exactly.
 */
@Internal
public final class SalesCodec {
    private static final int SAME_PRICE = 0;
    private static final int PRICE_IN_HUNDREDTHS = 1;
    private static final int PRICE_IN_MILLIONTHS = 2;
    private static final int REVENUE = 3;
    private static final long HUNDREDTH = Micros.ONE / 100;

    private long price;
    private long quantity;
    private long revenueHigh;
    private long revenueLow;

    /** Writes a row, whose figures are those of {@link DaySales}. Tags from -8 to 7 take no room. */
    public void write(ByteSink out, int tag, long quantityMicros, long high, long low) {
        int form = SAME_PRICE;
        if (!isProduct(quantityMicros, price, high, low)) {
            long mean = priceOf(quantityMicros, high, low);
            if (isProduct(quantityMicros, mean, high, low)) {
                price = mean;
                form = mean % HUNDREDTH == 0 ? PRICE_IN_HUNDREDTHS : PRICE_IN_MILLIONTHS;
            } else {
                form = REVENUE;
            }
        }
        out.writeLong((long) tag << 3 | form << 1 | (quantityMicros == Micros.ONE ? 1 : 0));
        if (quantityMicros != Micros.ONE) {
            out.writeQuantity(quantityMicros);
        }
        if (form == REVENUE) {
            out.writeLong(high);
            out.writeLong(low);
        } else if (form != SAME_PRICE) {
            out.writeLong(form == PRICE_IN_HUNDREDTHS ? price / HUNDREDTH : price);
        }
    }

    /** Reads a row, and returns its tag. */
    public int read(ByteSource in) {
        long head = in.readLong();
        int form = (int) (head >> 1) & 3;
        quantity = (head & 1) == 1 ? Micros.ONE : in.readQuantity();
        if (form == REVENUE) {
            revenueHigh = in.readLong();
            revenueLow = in.readLong();
        } else {
            if (form != SAME_PRICE) {
                price = in.readLong() * (form == PRICE_IN_HUNDREDTHS ? HUNDREDTH : 1);
            }
            revenueHigh = Math.multiplyHigh(quantity, price);
            revenueLow = quantity * price;
        }
        return (int) (head >> 3);
    }

    /** Returns the quantity of the last row read, in millionths. */
    public long quantity() {
        return quantity;
    }

    public long revenueHigh() {
        return revenueHigh;
    }

    public long revenueLow() {
        return revenueLow;
    }

    /** Returns the revenue of the last row read, in the unit of {@link DaySales}. */
    public double revenue() {
        return toDouble(revenueHigh, revenueLow);
    }

    private static long priceOf(long quantityMicros, long high, long low) {
        return quantityMicros == 0 ? 0 : Math.round(toDouble(high, low) / (double) quantityMicros);
    }

    private static double toDouble(long high, long low) {
        return (double) (high + (low >>> 63)) * 0x1p64 + (double) low;
    }

    private static boolean isProduct(long quantityMicros, long priceMicros, long high, long low) {
        return quantityMicros * priceMicros == low && Math.multiplyHigh(quantityMicros, priceMicros) == high;
    }
}
