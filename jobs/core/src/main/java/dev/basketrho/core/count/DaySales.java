package dev.basketrho.core.count;

import dev.basketrho.core.Api;
import dev.basketrho.core.Micros;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;

/**
 * A product's priced sales on one day. Revenue is a signed 128-bit number of 10^-12 currency units: the exact sum of
 * quantity times price, both in millionths.
 */
@Api
public record DaySales(long quantityMicros, long revenueHigh, long revenueLow) implements Serializable {
    public static final DaySales NONE = new DaySales(0, 0, 0);

    public static DaySales of(long quantityMicros, long priceMicros) {
        return new DaySales(
                quantityMicros, Math.multiplyHigh(quantityMicros, priceMicros), quantityMicros * priceMicros);
    }

    public DaySales plus(DaySales other) {
        long low = revenueLow + other.revenueLow;
        long carry = Long.compareUnsigned(low, revenueLow) < 0 ? 1 : 0;
        return new DaySales(
                Math.addExact(quantityMicros, other.quantityMicros), revenueHigh + other.revenueHigh + carry, low);
    }

    /** Rounded only once, so a price that never changes comes out the same on every day. */
    public double unitPrice() {
        return revenue()
                .divide(BigDecimal.valueOf(quantityMicros, Micros.SCALE), MathContext.DECIMAL64)
                .doubleValue();
    }

    public BigDecimal revenue() {
        byte[] bits =
                ByteBuffer.allocate(16).putLong(revenueHigh).putLong(revenueLow).array();
        return new BigDecimal(new BigInteger(bits), 2 * Micros.SCALE);
    }
}
