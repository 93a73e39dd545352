package dev.basketrho.present.workbook;

import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.decide.review.ShelfReview;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The sums that several sheets show. A sum is NaN if none of its products has the price or the cost that it needs. */
final class Figures {
    static final ToDoubleFunction<RangeProduct> UNITS = product -> 1;

    private Figures() {}

    static double sum(List<RangeProduct> products, ToDoubleFunction<RangeProduct> perUnit) {
        Total total = Total.ofSales(products, perUnit);
        return total.covered() == 0 ? Double.NaN : total.before();
    }

    /** Returns the change that a shelf's cuts make, as {@code delist} adds it up. */
    static double changeByCuts(ShelfReview shelf, ToDoubleFunction<RangeProduct> perUnit) {
        Total total = shelf.cuts().total(shelf.products(), perUnit);
        return shelf.cuts().cuts().isEmpty() || total.covered() == 0 ? Double.NaN : total.change();
    }
}
