package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** What the data can tell about a product's price. Where it cannot tell, the model forecasts no effect. */
@Internal
public enum Verdict {
    MEASURED("it is measured from the product's own prices and sales"),
    BORROWED("the product's own prices say little, so it is mostly borrowed from its shelf"),
    TOO_SHORT("the sales cover too few periods"),
    NEVER_MOVED("the prices on its shelf hardly ever changed"),
    MOVED_TOGETHER("the prices on its shelf all changed together, so no single price can be told apart"),
    NO_BETTER("on the latest sales, the estimates forecast no better than assuming that price has no effect");

    /** A clause without a capital or a full stop, which says where the effect comes from or why there is none. */
    public final String reason;

    Verdict(String reason) {
        this.reason = reason;
    }

    public boolean canTell() {
        return this == MEASURED || this == BORROWED;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
