package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Transfers;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;

/**
 * The one assumption behind every transfer: the share of a missing product's units that stays in the shop when a sure substitute
 * remains. Receipts cannot show it, so the user can set it. docs/delisting.md has the source of the default.
 *
 * @param value from 0 to 1
 */
@Internal
public record RetainedShare(double value) implements Serializable {
    public static final RetainedShare DEFAULT = new RetainedShare(0.5);

    /**
     * Returns the share of a product's units that stays in the shop. The odds of staying are those of the assumption, multiplied
     * by the closeness of what remains, as in a logit model with the option to buy nothing.
     */
    public double atCloseness(double closeness) {
        double staying = value * closeness;
        return staying <= 0 ? 0 : staying / (staying + (1 - value));
    }

    /** Returns the share of a product's units that each destination gains, if only that product is missing. */
    public List<Transfers.Destination> ofUnits(Transfers transfers) {
        double staying = atCloseness(transfers.closeness());
        return transfers.destinations().stream()
                .map(to -> new Transfers.Destination(to.id(), staying * to.share()))
                .toList();
    }

    /** Returns it as a user writes it, such as {@code 50%}. */
    public String inPercent() {
        return BigDecimal.valueOf(value).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
