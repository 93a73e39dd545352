package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.SalesPanel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Turns one product's rows of sales into its {@link ProductSeries}, by adding the periods in which it did not sell. */
final class SeriesBuilder {
    /** The stores are kept apart only if the product sells in this fraction of their periods. */
    private static final double MIN_DENSITY = 0.2;

    /** A run of periods without a sale, in which this many purchases were expected, means that the product was not on sale. */
    private static final double MISSED_PURCHASES = 12;

    /** If a product never had this few purchases in a period, a missing row is not a zero: its export may leave out small totals. */
    private static final double FEW_PURCHASES = 3;

    /** The size of a purchase is estimated only for a product that sells on at most this fraction of the days. */
    private static final double MAX_SELLING_DAYS = 0.8;

    /** An estimated size of a purchase is used only from this multiple of the smallest size on. */
    private static final double MIN_BULK = 1.5;

    /** The usual price is taken from the last sales: those of this many days, and at least this many rows. */
    private static final int USUAL_PRICE_DAYS = 56;

    private static final int USUAL_PRICE_ROWS = 6;

    /** Stores that are fitted together still get baselines of their own, if each has this many rows on average. */
    private static final int ROWS_FOR_STORE_SHARES = 20;

    /** The sales of one series, on the dates that had any. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    private record Sales(int store, int[] dates, double[] units, double[] prices, int[] promotions) {}

    private final SalesPanel panel;
    private final TradingCalendar calendar;
    private final SalesPanel.Rows rows;
    private final int[] kindOf;
    private final List<Sales> byStore = new ArrayList<>();

    /** The array {@code kindOf} gives, for each of the panel's promotions, its index among the kinds that the model tells apart. */
    SeriesBuilder(SalesPanel panel, TradingCalendar calendar, int product, int[] kindOf) {
        this.panel = panel;
        this.calendar = calendar;
        this.kindOf = kindOf;
        rows = panel.rowsOf(product);
        for (int from = 0, to = 1; from < rows.size(); to++) {
            if (to == rows.size() || rows.stores()[to] != rows.stores()[from]) {
                byStore.add(new Sales(
                        rows.stores()[from],
                        Arrays.stream(rows.days(), from, to)
                                .map(calendar::dateOf)
                                .toArray(),
                        Arrays.copyOfRange(rows.units(), from, to),
                        Arrays.copyOfRange(rows.prices(), from, to),
                        Arrays.copyOfRange(rows.promotions(), from, to)));
                from = to;
            }
        }
    }

    int sales() {
        return rows.size();
    }

    /**
     * The stores are added up if keeping them apart would take more memory than {@code maxRows} rows do. The regression has a cell
     * for each pair of stores, and two cells take about as much as a row.
     */
    ProductSeries build(String id, int maxRows) {
        int storePeriods =
                byStore.stream().mapToInt(sales -> datesFrom(sales).length).sum();
        long size = Math.max(storePeriods, (long) byStore.size() * byStore.size() / 2);
        boolean keepsStores = byStore.size() == 1 || (size <= maxRows && rows.size() >= MIN_DENSITY * storePeriods);
        List<Sales> all = keepsStores ? byStore : List.of(addedUp());
        boolean hasWholeUnits = Arrays.stream(rows.units()).allMatch(units -> units == Math.rint(units));
        double purchaseSize = purchaseSize(all);
        boolean maySellNone = Arrays.stream(rows.units()).anyMatch(units -> units <= FEW_PURCHASES * purchaseSize);
        List<Series> series = all.stream()
                .map(sales -> withEmptyPeriods(sales, purchaseSize, maySellNone))
                .toList();
        return new ProductSeries(
                id,
                series,
                keepsStores ? Map.of() : storeShares(series.get(0).usualPrice()),
                rows.size(),
                purchaseSize,
                hasWholeUnits,
                Arrays.stream(rows.prices()).min().orElseThrow(),
                Arrays.stream(rows.prices()).max().orElseThrow());
    }

    /** Returns the trading dates from the first sale on. */
    private int[] datesFrom(Sales sales) {
        if (sales.store == Series.ALL_STORES) {
            return IntStream.range(sales.dates[0], calendar.dates()).toArray();
        }
        int[] dates = calendar.datesOf(sales.store);
        return Arrays.copyOfRange(dates, Arrays.binarySearch(dates, sales.dates[0]), dates.length);
    }

    /** A date gets the mean of the stores' log prices, and the promotion of the store that sold most. */
    private Sales addedUp() {
        double[] units = new double[calendar.dates()];
        double[] logPrices = new double[units.length];
        double[] most = new double[units.length];
        int[] stores = new int[units.length];
        int[] promotions = new int[units.length];
        for (Sales sales : byStore) {
            for (int row = 0; row < sales.dates.length; row++) {
                int date = sales.dates[row];
                units[date] += sales.units[row];
                logPrices[date] += Math.log(sales.prices[row]);
                stores[date]++;
                if (sales.units[row] > most[date]) {
                    most[date] = sales.units[row];
                    promotions[date] = sales.promotions[row];
                }
            }
        }
        int[] dates = IntStream.range(0, units.length)
                .filter(date -> stores[date] > 0)
                .toArray();
        return new Sales(
                Series.ALL_STORES,
                dates,
                Arrays.stream(dates).mapToDouble(date -> units[date]).toArray(),
                Arrays.stream(dates)
                        .mapToDouble(date -> Math.exp(logPrices[date] / stores[date]))
                        .toArray(),
                Arrays.stream(dates).map(date -> promotions[date]).toArray());
    }

    /**
     * Estimates the units in one purchase. Where many days have no sale, their fraction gives the Poisson rate of purchases, which
     * recognises a product that is sold by the dozen. Totals of weeks or months lack rows for other reasons.
     */
    private double purchaseSize(List<Sales> all) {
        double smallest = Math.min(1, Arrays.stream(rows.units()).min().orElseThrow());
        double selling = 0;
        double periods = 0;
        for (Sales sales : all) {
            selling += sales.dates.length;
            periods += Arrays.binarySearch(datesFrom(sales), sales.dates[sales.dates.length - 1]) + 1;
        }
        if (calendar.period != Period.DAY || selling > MAX_SELLING_DAYS * periods) {
            return smallest;
        }
        double size = Arrays.stream(rows.units()).sum() / periods / -Math.log1p(-selling / periods);
        return size < MIN_BULK * smallest ? smallest : size;
    }

    /**
     * A period without a sale gets the mean of the last and the next log price, and a promotion only if both had it. That serves the
     * levels and the price indexes. {@link ProductRegression} weighs the two prices more exactly.
     */
    private Series withEmptyPeriods(Sales sales, double purchaseSize, boolean maySellNone) {
        int[] all = datesFrom(sales);
        int last = sales.dates.length - 1;
        double rate =
                Arrays.stream(sales.units).sum() / purchaseSize / (Arrays.binarySearch(all, sales.dates[last]) + 1);
        double usual = usualPrice(sales);
        IntArrayList dates = new IntArrayList();
        float[] units = new float[all.length];
        float[] changes = new float[all.length];
        byte[] promotions = new byte[all.length];
        for (int sale = 0, at = 0; sale <= last; sale++) {
            int next = Math.min(last, sale + 1);
            int end = sale == last ? all.length : Arrays.binarySearch(all, at, all.length, sales.dates[next]);
            double change = DemandModel.priceChange(sales.prices[sale], usual);
            double between = (change + DemandModel.priceChange(sales.prices[next], usual)) / 2;
            int kind = kindOf[sales.promotions[sale]];
            units[dates.size()] = (float) sales.units[sale];
            changes[dates.size()] = (float) change;
            promotions[dates.size()] = (byte) kind;
            dates.add(all[at]);
            boolean wasOnSale = maySellNone && (end - at - 1) * rate < MISSED_PURCHASES;
            for (int empty = at + 1; wasOnSale && empty < end; empty++) {
                changes[dates.size()] = (float) between;
                promotions[dates.size()] = (byte) (kind == kindOf[sales.promotions[next]] ? kind : 0);
                dates.add(all[empty]);
            }
            at = end;
        }
        int size = dates.size();
        return new Series(
                sales.store,
                usual,
                dates.toIntArray(),
                Arrays.copyOf(units, size),
                Arrays.copyOf(changes, size),
                Arrays.copyOf(promotions, size));
    }

    /** Promotions lower a price, so the usual one is above the median of the recent prices. */
    private double usualPrice(Sales sales) {
        int since = calendar.dayOf(sales.dates[sales.dates.length - 1]) - USUAL_PRICE_DAYS;
        int from = Math.max(0, sales.dates.length - USUAL_PRICE_ROWS);
        while (from > 0 && calendar.dayOf(sales.dates[from - 1]) > since) {
            from--;
        }
        double[] recent =
                Arrays.stream(sales.prices, from, sales.dates.length).sorted().toArray();
        return recent[recent.length * 2 / 3];
    }

    /** Gives each store's part of the units as its baseline's units, and its own level of prices. */
    private Map<String, ProductDemand.Baseline> storeShares(double usualPrice) {
        Map<String, ProductDemand.Baseline> shares = new TreeMap<>();
        List<Sales> current = byStore.stream()
                .filter(sales -> calendar.isCurrentStore(sales.store))
                .toList();
        if (rows.size() >= ROWS_FOR_STORE_SHARES * byStore.size()) {
            double total = current.stream().mapToDouble(this::rateOf).sum();
            double meanPrice = current.stream()
                    .flatMapToDouble(sales -> Arrays.stream(sales.prices))
                    .average()
                    .orElse(usualPrice);
            current.forEach(sales -> shares.put(
                    panel.stores().get(sales.store),
                    new ProductDemand.Baseline(
                            rateOf(sales) / total,
                            usualPrice * Arrays.stream(sales.prices).average().orElseThrow() / meanPrice)));
        }
        return shares;
    }

    private double rateOf(Sales sales) {
        return Arrays.stream(sales.units).sum() / datesFrom(sales).length;
    }
}
