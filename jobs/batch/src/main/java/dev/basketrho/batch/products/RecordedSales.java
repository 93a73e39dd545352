package dev.basketrho.batch.products;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.Seasonality;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One product's sales by day, reduced to the few sums that the analysis needs. The savepoint has two such records of a product:
 * its units on the days with a price, and its receipt lines on all days.
 *
 * @param isPriced whether the amounts are units with a price. Otherwise they are receipt lines, and have no revenue
 * @param firstDay counted from 1970-01-01, or {@link #NEVER}
 * @param inPeriod the part of {@code ever} from the first day that the sales period can have
 * @param weeks the amounts of the last {@link #WEEKS} weeks in millionths, with the latest first
 * @param daysInWeeks the days with a sale in those weeks
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record RecordedSales(
        String id,
        boolean isPriced,
        int firstDay,
        DaySales ever,
        DaySales inPeriod,
        int daysInPeriod,
        long[] weeks,
        int daysInWeeks) {
    static final int NEVER = Integer.MAX_VALUE;
    static final int WEEKS = 2 * Seasonality.WEEKS_IN_YEAR;
    static final RecordedSales NONE = new Builder(0, 0).build("", false);

    /** Adds up a product's days, which may come in any order. */
    static final class Builder {
        private final int periodStart;
        private final int lastDay;
        private final long[] weeks = new long[WEEKS];
        private int firstDay = NEVER;
        private DaySales before = DaySales.NONE;
        private DaySales inPeriod = DaySales.NONE;
        private int daysInPeriod;
        private int daysInWeeks;

        Builder(int periodStart, int lastDay) {
            this.periodStart = periodStart;
            this.lastDay = lastDay;
        }

        void add(int day, DaySales sales) {
            if (sales.quantityMicros() <= 0) {
                return;
            }
            firstDay = Math.min(firstDay, day);
            if (day >= periodStart) {
                inPeriod = inPeriod.plus(sales);
                daysInPeriod++;
            } else {
                before = before.plus(sales);
            }
            int week = Math.max(0, lastDay - day) / 7;
            if (week < WEEKS) {
                weeks[week] += sales.quantityMicros();
                daysInWeeks++;
            }
        }

        RecordedSales build(String id, boolean isPriced) {
            return new RecordedSales(
                    id, isPriced, firstDay, before.plus(inPeriod), inPeriod, daysInPeriod, weeks, daysInWeeks);
        }
    }

    /** Adds another id's sales. A day on which both sold then counts twice. */
    RecordedSales plus(RecordedSales other) {
        long[] sums = new long[WEEKS];
        Arrays.setAll(sums, week -> weeks[week] + other.weeks[week]);
        return new RecordedSales(
                id,
                isPriced,
                Math.min(firstDay, other.firstDay),
                ever.plus(other.ever),
                inPeriod.plus(other.inPeriod),
                daysInPeriod + other.daysInPeriod,
                sums,
                daysInWeeks + other.daysInWeeks);
    }

    void write(ByteSink out) {
        out.writeText(id);
        out.writeFlag(isPriced);
        out.writeLong(firstDay);
        for (DaySales sales : List.of(ever, inPeriod)) {
            out.writeLong(sales.quantityMicros());
            out.writeLong(sales.revenueHigh());
            out.writeLong(sales.revenueLow());
        }
        out.writeLong(daysInPeriod);
        Arrays.stream(weeks).forEach(out::writeQuantity);
        out.writeLong(daysInWeeks);
    }

    static RecordedSales read(ByteSource in) {
        return new RecordedSales(
                in.readText(),
                in.readFlag(),
                in.readInt(),
                new DaySales(in.readLong(), in.readLong(), in.readLong()),
                new DaySales(in.readLong(), in.readLong(), in.readLong()),
                in.readInt(),
                IntStream.range(0, WEEKS).mapToLong(week -> in.readQuantity()).toArray(),
                in.readInt());
    }
}
