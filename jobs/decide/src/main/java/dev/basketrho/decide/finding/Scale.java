package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Period;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.SalesPeriod;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The one unit and the one period in which all of a shop's findings are valued. The period is that of the shop's recorded sales.
 * Where some product's own sales show what its price does, it is the week or month of a price forecast, and the recorded sales are averaged over it.
 *
 * @param span names that week or month. It is empty if the figures are for the whole period of the sales
 * @param periods how many times the period fits into that of the sales
 */
@Internal
public record Scale(Worth.Measure measure, Optional<String> span, double periods, SalesPeriod sales) {
    /** Margin or revenue is the measure if it is known for this share of the units sold. */
    private static final double LEAST_COVERED = 0.8;

    public static Scale of(CurrentRange range, Optional<StandardDiscount> discount) {
        List<RangeProduct> sold = range.result().range().sales().keySet().stream()
                .map(range.result()::currentId)
                .distinct()
                .map(range::product)
                .filter(RangeProduct::isInRange)
                .toList();
        Worth.Measure measure = covers(sold, RangeProduct::margin)
                ? Worth.Measure.MARGIN
                : covers(sold, RangeProduct::price) ? Worth.Measure.REVENUE : Worth.Measure.UNITS;
        SalesPeriod sales = range.result().summary().orElseThrow().salesPeriod();
        return discount.filter(all -> all.known().stream().anyMatch(Prices::isMeasured))
                .map(all -> new Scale(measure, Optional.of(all.span()), spansIn(sales, all.model()), sales))
                .orElse(new Scale(measure, Optional.empty(), 1, sales));
    }

    private static boolean covers(List<RangeProduct> sold, ToDoubleFunction<RangeProduct> perUnit) {
        double known = sold.stream()
                .filter(product -> !Double.isNaN(perUnit.applyAsDouble(product)))
                .mapToDouble(RangeProduct::units)
                .sum();
        return known > 0
                && known
                        >= LEAST_COVERED
                                * sold.stream().mapToDouble(RangeProduct::units).sum();
    }

    /** A total is dated by one day of its week or month, so the last one adds a whole period. */
    static double spansIn(SalesPeriod sales, DemandModel model) {
        LocalDate first = sales.firstDay();
        LocalDate last = sales.lastDay();
        if (first == null || last == null) {
            return model.period() == Period.DAY ? (double) model.periods() / Period.WEEK.days : model.periods();
        }
        return switch (model.period()) {
            case DAY -> (double) daysFrom(first, last) / Period.WEEK.days;
            case WEEK -> (double) ChronoUnit.WEEKS.between(first, last) + 1;
            case MONTH -> (double) monthsBetween(first, last) + 1;
        };
    }

    /** Totals may be dated by the end of their month, and from 31 January to 30 April is then three months. */
    private static long monthsBetween(LocalDate first, LocalDate last) {
        return ChronoUnit.MONTHS.between(
                last.getDayOfMonth() == last.lengthOfMonth() ? first.withDayOfMonth(1) : first, last);
    }

    /** Returns what one unit of a product is worth, or NaN if it lacks the price or the cost. */
    public double perUnit(RangeProduct product) {
        return switch (measure) {
            case MARGIN -> product.margin();
            case REVENUE -> product.price();
            case UNITS -> 1;
        };
    }

    /** Returns what a product's recorded sales are worth. */
    public double salesOf(RangeProduct product) {
        return product.units() * perUnit(product);
    }

    /** Adds up the recorded sales of those products that have a value. */
    public double salesOf(Stream<RangeProduct> products) {
        return products.mapToDouble(this::salesOf).filter(Double::isFinite).sum();
    }

    /** Values an amount that comes from the recorded sales. */
    public Worth ofRecorded(double amount, Worth.Meaning meaning) {
        return new Worth(amount / periods, measure, meaning);
    }

    /** Returns words that can follow a figure, such as "a week" or "from 1 May 2024 to 30 April 2025". */
    public String periodInWords() {
        return span.map(name -> "a " + name).orElse(sales.inWords().replaceFirst("^of ", "in "));
    }

    /** Returns the same in a few words, such as "a week" or "in 365 days". */
    public String periodInBrief() {
        LocalDate first = sales.firstDay();
        LocalDate last = sales.lastDay();
        if (span.isPresent()) {
            return periodInWords();
        }
        return first == null || last == null ? "in all receipts" : "in " + daysFrom(first, last) + " days";
    }

    private static long daysFrom(LocalDate first, LocalDate last) {
        return ChronoUnit.DAYS.between(first, last) + 1;
    }
}
