package dev.basketrho.core.price;

import dev.basketrho.core.Internal;

/** The percentage by which a product's units change when a price rises by 1%, with its 95% interval. */
@Internal
public record Effect(double elasticity, double low, double high) {
    public static final Effect NONE = new Effect(0, 0, 0);

    /** A 95% interval reaches this many standard errors to each side. */
    public static final double INTERVAL = 1.96;

    public boolean excludesZero() {
        return low > 0 || high < 0;
    }
}
