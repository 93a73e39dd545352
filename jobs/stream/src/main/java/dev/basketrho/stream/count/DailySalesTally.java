package dev.basketrho.stream.count;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.wire.Basket;
import dev.basketrho.stream.wire.ProductDay;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Adds up priced lines by product and by the day of their basket, before the shuffle. It stores nothing. */
public final class DailySalesTally extends AbstractStreamOperator<ProductDay>
        implements OneInputStreamOperator<Basket, ProductDay> {
    private static final long serialVersionUID = 1L;

    /** Baskets come nearly in time order, so an older day is done with. */
    private static final int DAYS_HELD = 3;

    private final ZoneId zone;
    private transient TreeMap<Integer, Map<String, DaySales>> days;

    private DailySalesTally(ZoneId zone) {
        this.zone = zone;
    }

    public static DataStream<ProductDay> tally(DataStream<Basket> baskets, ZoneId zone) {
        return baskets.transform("daily-tally", ProductDay.TYPE, new DailySalesTally(zone))
                .uid("daily-tally");
    }

    @Override
    public void open() {
        days = new TreeMap<>();
    }

    @Override
    public void processElement(StreamRecord<Basket> record) {
        Basket basket = record.getValue();
        int day = (int)
                LocalDate.ofInstant(Instant.ofEpochMilli(basket.time()), zone).toEpochDay();
        Map<String, DaySales> sales = days.computeIfAbsent(day, first -> new HashMap<>());
        for (SaleLine line : basket.lines()) {
            if (line.getPriceMicros() > 0) {
                DaySales sale = DaySales.of(basket.weight() * line.getQuantityMicros(), line.getPriceMicros());
                sales.merge(line.getProductId(), sale, DaySales::plus);
            }
        }
        flushDownTo(DAYS_HELD);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flushDownTo(0);
    }

    private void flushDownTo(int held) {
        while (days.size() > held) {
            Map.Entry<Integer, Map<String, DaySales>> day = days.pollFirstEntry();
            day.getValue()
                    .forEach((product, sales) ->
                            output.collect(new StreamRecord<>(new ProductDay(product, day.getKey(), sales))));
        }
    }
}
