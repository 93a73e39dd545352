package dev.basketrho.batch.products;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.stream.state.SavepointInfo;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/** What the savepoint knows of the days on which each product sold, by the ids on the receipts. Days count from 1970-01-01. */
@Internal
public final class SalesHistory {
    static final int DAYS_IN_YEAR = 365;

    private final ZoneId zone;
    private final int lastDay;
    private final OptionalInt horizonStart;
    private final Map<String, RecordedSales> priced = new HashMap<>();
    private final Map<String, RecordedSales> lines = new HashMap<>();
    private final StoredSales stored;

    /** The last day is 0 if the receipts have no dates. */
    SalesHistory(ZoneId zone, int lastDay, OptionalInt horizonStart, int daysOfDemandModel) {
        stored = new StoredSales(daysOfDemandModel);

        this.zone = zone;
        this.lastDay = lastDay;
        this.horizonStart = horizonStart;
    }

    public static SalesHistory none() {
        return new SalesHistory(ZoneOffset.UTC, 0, OptionalInt.empty(), 0);
    }

    static int lastDayOf(SavepointInfo savepoint) {
        long latestSale = savepoint.input().latestSale();
        return latestSale > 0 ? new DayCalendar(savepoint.settings().timezone()).dayOf(latestSale) : 0;
    }

    static SalesHistory of(SavepointInfo savepoint, int daysOfDemandModel) {
        ZoneId zone = savepoint.settings().timezone();
        DayCalendar calendar = new DayCalendar(zone);
        return new SalesHistory(
                zone,
                lastDayOf(savepoint),
                savepoint.period().stream()
                        .mapToInt(horizon -> calendar.dayOf(horizon.start().toEpochMilli()))
                        .findFirst(),
                daysOfDemandModel);
    }

    void add(RecordedSales sales) {
        if (sales.firstDay() != RecordedSales.NEVER) {
            (sales.isPriced() ? priced : lines).put(sales.id(), sales);
        }
    }

    /** Returns the sales of each day and store. They are empty unless they were asked for. */
    public StoredSales stored() {
        return stored;
    }

    ZoneId zone() {
        return zone;
    }

    int lastDay() {
        return lastDay;
    }

    OptionalInt horizonStart() {
        return horizonStart;
    }

    int earliestPeriodStart() {
        return Math.max(lastDay + 1 - DAYS_IN_YEAR, horizonStart.orElse(Integer.MIN_VALUE));
    }

    /** Returns the sum of these ids' priced sales, or of their receipt lines. */
    RecordedSales of(Collection<String> ids, boolean isPriced) {
        return ids.stream()
                .map((isPriced ? priced : lines)::get)
                .filter(Objects::nonNull)
                .reduce(RecordedSales::plus)
                .orElse(RecordedSales.NONE);
    }

    /** Gives the products that have no sums of prices, as in the savepoints of formats 1 and 2, their mean price in the daily sales. */
    Map<String, PriceSums> fillIn(Map<String, PriceSums> prices) {
        Map<String, PriceSums> all = new HashMap<>(prices);
        priced.forEach((id, sales) -> {
            if (prices.getOrDefault(id, PriceSums.NONE).lines() <= 0) {
                all.put(id, new PriceSums(1, PriceSums.logOf(Math.round(priceOf(sales.ever()) * Micros.ONE))));
            }
        });
        return all;
    }

    static double priceOf(DaySales sales) {
        return sales.quantityMicros() > 0 ? sales.unitPrice() : Double.NaN;
    }
}
