package dev.basketrho.core.count;

import dev.basketrho.core.Api;
import org.jspecify.annotations.Nullable;

/**
 * The key of a pair's count: two product ids, {@code a} before {@code b} in {@link String#compareTo} order.
 *
 * <p>The hash decides a pair's key group, so it is part of the savepoint format and can never change.
 */
@Api
public record ProductPair(String a, String b) {
    public static ProductPair of(String one, String other) {
        return one.compareTo(other) <= 0 ? new ProductPair(one, other) : new ProductPair(other, one);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ProductPair pair && a.equals(pair.a) && b.equals(pair.b);
    }

    // 31 a + b would crowd serial ids onto few values.
    @Override
    public int hashCode() {
        return hashOf(a.hashCode(), b.hashCode());
    }

    static int hashOf(int ofA, int ofB) {
        long both = (long) ofA << 32 | (ofB & 0xFFFF_FFFFL);
        long mixed = both * 0x9E37_79B9_7F4A_7C15L;
        return (int) (mixed ^ mixed >>> 32);
    }
}
