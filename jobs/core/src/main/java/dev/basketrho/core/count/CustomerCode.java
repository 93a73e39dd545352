package dev.basketrho.core.count;

import dev.basketrho.core.Internal;

/** The salted part of a {@link CustomerKey} that the history for alerts stores. Two customers share one with a chance of 2^-30. */
@Internal
public final class CustomerCode {
    /** The code of a basket whose customer is not known. */
    public static final int UNKNOWN = 0;

    private CustomerCode() {}

    public static int of(long customerKey) {
        return (int) customerKey & Integer.MAX_VALUE;
    }
}
