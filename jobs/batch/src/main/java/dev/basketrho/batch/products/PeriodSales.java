package dev.basketrho.batch.products;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.Seasonality;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.SalesPeriod;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each product's sales in the period that a decision about today's range should rest on. If the counts cover at most a
 * year, those are the counted totals. Otherwise they are the sales of the last 365 days.
 */
@Internal
public final class PeriodSales {
    /** A product is new if it was first sold in this many last days, or in the last third of a shorter history. */
    private static final int DAYS_NEW = 90;

    /** A record that holds this share of something counts as holding all of it. */
    private static final double NEARLY_ALL = 0.95;

    /** The whole shop's units with a price, or its receipt lines. Exact sums over all products could overflow. */
    private static final class ShopSales {
        final double[] weeks = new double[RecordedSales.WEEKS];
        int firstDay = RecordedSales.NEVER;
        double ever;
        double inPeriod;

        void add(RecordedSales product) {
            firstDay = Math.min(firstDay, product.firstDay());
            ever += amount(product.ever());
            inPeriod += amount(product.inPeriod());
            Arrays.setAll(weeks, week -> weeks[week] + (double) product.weeks()[week]);
        }

        long weeksWithSales() {
            return Arrays.stream(weeks).filter(amount -> amount > 0).count();
        }
    }

    private final SalesHistory history;
    private final int lastDay;
    private final int firstRecordedDay;
    private final boolean isDated;
    private final boolean hasHistory;
    private final boolean usesTotals;
    private final @Nullable Integer periodStart;
    private final ShopSales shopPriced = new ShopSales();
    private final ShopSales shopLines = new ShopSales();

    /** Seasons are judged by receipt lines, unless the priced sales reach further back, as after an upgrade from format 2. */
    private final boolean seasonsByUnits;

    private final double[] shopWeeks;
    private boolean isEstimated;

    /** The products are all those that the savepoint has counted, by their ids on the receipts. */
    public PeriodSales(SalesHistory history, List<ProductFacts> counted) {
        this.history = history;
        for (ProductFacts product : counted) {
            shopPriced.add(history.of(List.of(product.id()), true));
            shopLines.add(history.of(List.of(product.id()), false));
        }
        lastDay = history.lastDay();
        firstRecordedDay = Math.min(shopPriced.firstDay, shopLines.firstDay);
        isDated = lastDay > 0;
        boolean isRecorded = isDated && firstRecordedDay <= lastDay;
        // The record lacks the first days if they are past its retention, or were counted by an earlier release.
        boolean isWhole = isRecorded
                && (shopLines.ever >= NEARLY_ALL * sum(counted, ProductFacts::baskets)
                        || shopPriced.ever >= NEARLY_ALL * sum(counted, PeriodSales::unitsOf));
        hasHistory = isWhole || (isRecorded && lastDay - firstRecordedDay >= DAYS_NEW);
        int countedFrom = history.horizonStart().orElse(Integer.MIN_VALUE);
        usesTotals = !isRecorded || lastDay - Math.max(countedFrom, firstRecordedDay) <= SalesHistory.DAYS_IN_YEAR;
        if (!usesTotals) {
            periodStart = history.earliestPeriodStart();
        } else if (isWhole) {
            periodStart = Math.max(countedFrom, firstRecordedDay);
        } else {
            periodStart = isDated && history.horizonStart().isPresent() ? countedFrom : null;
        }
        seasonsByUnits = shopPriced.weeksWithSales() > shopLines.weeksWithSales();
        shopWeeks = (seasonsByUnits ? shopPriced : shopLines).weeks;
    }

    /** Returns the period. Ask for it after the products' sales, which show whether any had to be estimated. */
    public SalesPeriod period() {
        return new SalesPeriod(
                periodStart == null ? null : LocalDate.ofEpochDay(periodStart),
                isDated ? LocalDate.ofEpochDay(lastDay) : null,
                isEstimated,
                hasHistory);
    }

    /** Returns the time from which a basket is in the period. */
    public long startMillis() {
        return periodStart == null ? Long.MIN_VALUE : startOf(periodStart).toEpochMilli();
    }

    /** Returns a product's sales, which were made under the given ids. */
    public ProductSales of(ProductFacts product, Collection<String> ids) {
        RecordedSales priced = history.of(ids, true);
        RecordedSales lines = history.of(ids, false);
        double units = usesTotals ? unitsOf(product) : unitsInLastYear(product, priced, lines);
        boolean isWholeRecord = usesTotals && history.horizonStart().isEmpty();
        double price =
                SalesHistory.priceOf(isWholeRecord || priced.daysInPeriod() == 0 ? priced.ever() : priced.inPeriod());
        if (Double.isNaN(price)) {
            price = product.price();
        }
        int firstDay = Math.min(priced.firstDay(), lines.firstDay());
        if (!hasHistory || firstDay > lastDay) {
            return new ProductSales(units, price, null, 1, false, false, Buyers.NONE);
        }
        boolean isNew = lastDay - firstDay < Math.min(DAYS_NEW, (lastDay - firstRecordedDay + 1) / 3);
        RecordedSales weekly = seasonsByUnits ? priced : lines;
        return new ProductSales(
                units,
                price,
                startOf(firstDay),
                partOfPeriod(firstDay, Math.max(priced.daysInWeeks(), lines.daysInWeeks())),
                isNew,
                !isNew && Seasonality.isSeasonal(weeksOf(weekly), shopWeeks, weekly.daysInWeeks()),
                Buyers.NONE);
    }

    private double unitsInLastYear(ProductFacts product, RecordedSales priced, RecordedSales lines) {
        boolean isUnrecorded = priced.firstDay() == RecordedSales.NEVER
                && shopLines.firstDay > history.earliestPeriodStart() + DAYS_NEW;
        if (isUnrecorded && shopPriced.inPeriod > 0) {
            // Formats 1 and 2 have no days for a product without a price, so it is taken to have sold when the shop
            // did.
            isEstimated |= product.baskets() > 0;
            return unitsOf(product) * shopPriced.inPeriod / shopPriced.ever;
        }
        if (priced.daysInPeriod() >= NEARLY_ALL * lines.daysInPeriod()) {
            return amount(priced.inPeriod());
        }
        double countedLines = history.horizonStart().isPresent()
                ? (double) product.baskets()
                : Math.max((double) product.baskets(), amount(lines.ever()));
        double unitsPerLine = countedLines > 0 ? unitsOf(product) / countedLines : 0;
        isEstimated |= unitsPerLine != 1;
        return amount(lines.inPeriod()) * unitsPerLine;
    }

    /** A slow seller was on sale for some time before its first sale, which is taken to be its usual time between selling days. */
    private double partOfPeriod(int firstDay, int sellingDays) {
        if (periodStart == null || firstDay <= periodStart) {
            return 1;
        }
        double sinceFirstSale = lastDay - firstDay + 1;
        return Math.min(1, sinceFirstSale * (1 + 1.0 / Math.max(1, sellingDays)) / (lastDay - periodStart + 1));
    }

    private Instant startOf(int day) {
        return LocalDate.ofEpochDay(day).atStartOfDay(history.zone()).toInstant();
    }

    private static double[] weeksOf(RecordedSales sales) {
        return Arrays.stream(sales.weeks()).asDoubleStream().toArray();
    }

    private static double sum(List<ProductFacts> products, ToDoubleFunction<ProductFacts> figure) {
        return products.stream().mapToDouble(figure).sum();
    }

    private static double unitsOf(ProductFacts product) {
        return (double) product.unitsMicros() / Micros.ONE;
    }

    private static double amount(DaySales sales) {
        return (double) sales.quantityMicros() / Micros.ONE;
    }
}
