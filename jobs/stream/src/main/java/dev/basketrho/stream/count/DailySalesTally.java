package dev.basketrho.stream.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.core.count.DayTally;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.wire.ProductDays;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Adds up priced lines by product and by the day of their basket, before the shuffle. It stores nothing. */
@Internal
public final class DailySalesTally extends AbstractStreamOperator<ProductDays>
        implements OneInputStreamOperator<CountedBasket, ProductDays> {
    private static final long serialVersionUID = 1;

    /** Baskets come roughly in time order, so an older day is done with. */
    private static final int DAYS_HELD = 64;

    private final ZoneId zone;
    private transient DayCalendar calendar;
    private transient TreeMap<Integer, DayTally> days;

    // The last basket's day, and its tally.
    private int currentDay;
    private transient @Nullable DayTally current;

    private DailySalesTally(ZoneId zone) {
        this.zone = zone;
    }

    public static DataStream<ProductDays> tally(DataStream<CountedBasket> baskets, ZoneId zone) {
        return baskets.transform("daily-tally", ProductDays.TYPE, new DailySalesTally(zone))
                .uid("daily-tally");
    }

    @Override
    public void open() {
        days = new TreeMap<>();
        calendar = new DayCalendar(zone);
    }

    @Override
    public void processElement(StreamRecord<CountedBasket> record) {
        int day = calendar.dayOf(record.getValue().time());
        if (current == null || day != currentDay) {
            flushDownTo(DAYS_HELD);
            currentDay = day;
            current = days.computeIfAbsent(day, first -> new DayTally());
        }
        current.add(record.getValue());
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flushDownTo(0);
        current = null;
    }

    private void flushDownTo(int held) {
        while (days.size() > held) {
            Map.Entry<Integer, DayTally> day = days.pollFirstEntry();
            Map<Integer, ProductDays> batches = new HashMap<>();
            day.getValue()
                    .forEach((product, sales) -> batches.computeIfAbsent(
                                    Keys.groupOf(product),
                                    group -> new ProductDays(group, day.getKey(), new ArrayList<>()))
                            .sales()
                            .add(new ProductDays.Sale(product, sales)));
            batches.values().forEach(batch -> output.collect(new StreamRecord<>(batch)));
        }
    }
}
