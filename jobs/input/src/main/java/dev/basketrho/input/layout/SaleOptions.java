package dev.basketrho.input.layout;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about which lines are sales, and what was paid for them.
 *
 * @param since the first day to read, or null for no limit
 * @param until the last day to read, or null for no limit
 * @param priceWhere the rows whose prices are used, or null to leave that to the rules
 * @param discountKind what the discount column holds, or null if the user has not said
 * @param minusVoids whether a minus line cancels a sale on its own receipt, whatever the sample shows
 * @param basketGap the job's --basket-gap. It changes no line, and only decides whether to warn of reused numbers
 * @param totals whether each row is a total for a period, whatever the sample shows
 */
@Internal
public record SaleOptions(
        @Nullable LocalDate since,
        @Nullable LocalDate until,
        @Nullable Where priceWhere,
        @Nullable DiscountKind discountKind,
        boolean minusVoids,
        Duration basketGap,
        boolean totals)
        implements Serializable {
    /** The default of --basket-gap. */
    public static final Duration USUAL_BASKET_GAP = Duration.ofHours(6);

    public static final SaleOptions NONE = new SaleOptions(null, null, null, null, false, USUAL_BASKET_GAP);

    /** Makes options that leave it to the rules whether the rows are totals. */
    public SaleOptions(
            @Nullable LocalDate since,
            @Nullable LocalDate until,
            @Nullable Where priceWhere,
            @Nullable DiscountKind discountKind,
            boolean minusVoids,
            Duration basketGap) {
        this(since, until, priceWhere, discountKind, minusVoids, basketGap, false);
    }

    public SaleOptions withBasketGap(Duration gap) {
        return new SaleOptions(since, until, priceWhere, discountKind, minusVoids, gap, totals);
    }

    /** Returns the options that limit the dates, as the user gave them. The text is empty if there are none. */
    public String dates() {
        return ((since == null ? "" : "--since " + since) + (until == null ? "" : " --until " + until)).strip();
    }

    /** Returns a text that differs between options that read lines differently. It is empty if none is given. */
    public String fingerprint() {
        return (dates().isEmpty() ? "" : " " + dates())
                + (priceWhere == null ? "" : " priceWhere=" + priceWhere)
                + (discountKind == null ? "" : " discountKind=" + discountKind)
                + (minusVoids ? " minusVoids" : "")
                + (totals ? " totals" : "");
    }
}
