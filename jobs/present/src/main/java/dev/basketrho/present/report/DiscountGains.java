package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.count;

import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Judges the standard discount on some products by what each one's shelf gains. The gain is in margin if any margin is known, and
 * otherwise in revenue.
 *
 * @param judged the promotions whose effect is clear, and whose gain is known in that measure
 */
record DiscountGains(List<Promotion> judged, boolean isInMargin) {
    static DiscountGains of(List<Promotion> clear) {
        List<Promotion> withMargin = clear.stream()
                .filter(promotion -> !Double.isNaN(StandardDiscount.marginChange(promotion)))
                .toList();
        return withMargin.isEmpty() ? new DiscountGains(clear, false) : new DiscountGains(withMargin, true);
    }

    double gainOf(Promotion promotion) {
        return isInMargin
                ? StandardDiscount.marginChange(promotion)
                : promotion.shelf().revenue().change();
    }

    /** Returns the promotion that gains most, if any gains. */
    Optional<Promotion> best() {
        return judged.stream().filter(promotion -> gainOf(promotion) > 0).max(Comparator.comparingDouble(this::gainOf));
    }

    /** Says in a sentence how many of the promotions pay. */
    String inWords() {
        long paying = judged.stream().filter(promotion -> gainOf(promotion) > 0).count();
        return "A discount of 10% raises the shelf's " + (isInMargin ? "margin" : "revenue") + " for "
                + (paying == 0 ? "none" : count(paying)) + " of " + count(judged.size(), "product") + ".";
    }
}
