package dev.basketrho.core.price;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** The time that one row of the shop's sales covers. It is a day for receipts, and a week or a month for totals. */
@Internal
public enum Period {
    DAY(1),
    WEEK(7),
    MONTH(30);

    public final int days;

    Period(int days) {
        this.days = days;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
