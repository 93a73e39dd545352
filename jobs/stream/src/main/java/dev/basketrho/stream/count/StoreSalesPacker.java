package dev.basketrho.stream.count;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.core.count.StoreSalesPage;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.WireType;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Packs the priced lines that have a store or a promotion into pages, before the shuffle. No window waits for them, so they leave
 * when there are many, or at a checkpoint. It stores nothing.
 */
final class StoreSalesPacker extends AbstractStreamOperator<StoreSalesPacker.Batch>
        implements OneInputStreamOperator<CountedBasket, StoreSalesPacker.Batch> {
    private static final long serialVersionUID = 1;

    /** This many lines take 10 to 20 MB. */
    private static final int MOST_LINES = 1 << 18;

    /** An empty page takes as much memory as this many lines. */
    private static final int LINES_FOR_PAGE = 32;

    /** A page with one week's sales of the products in one key group. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Batch(int group, int week, byte[] page) {
        static final TypeInformation<Batch> TYPE = WireType.inBlocks(
                Batch.class,
                (batch, out) -> {
                    out.writeLong(batch.group);
                    out.writeLong(batch.week);
                    out.writeLong(batch.page.length);
                    out.write(batch.page, batch.page.length);
                },
                (in, ids) -> new Batch(in.readInt(), in.readInt(), in.readBytes(in.readInt())));
    }

    private final ZoneId zone;
    private final int dayOfUndated;
    private transient DayCalendar calendar;

    /** By week, and then by key group. */
    private transient Map<Integer, StoreSalesPage.@Nullable Builder[]> pages;

    private int lines;

    StoreSalesPacker(ZoneId zone, int dayOfUndated) {
        this.zone = zone;
        this.dayOfUndated = dayOfUndated;
    }

    DataStream<Batch> pack(DataStream<CountedBasket> baskets) {
        return baskets.transform("store-sales-tally", Batch.TYPE, this).uid("store-sales-tally");
    }

    @Override
    public void open() {
        calendar = new DayCalendar(zone);
        pages = new HashMap<>();
    }

    @Override
    public void processElement(StreamRecord<CountedBasket> record) {
        CountedBasket basket = record.getValue();
        if ((basket.store().isEmpty() && !basket.hasPromotions()) || calendar.dayOf(basket.time()) == dayOfUndated) {
            return;
        }
        int day = calendar.dayOf(basket.time());
        int week = StoreSalesPage.weekOf(day);
        StoreSalesPage.@Nullable Builder[] ofWeek =
                pages.computeIfAbsent(week, first -> new StoreSalesPage.Builder[StateLayout.KEY_GROUPS]);
        for (int line = 0; line < basket.lines(); line++) {
            long price = basket.pricesMicros()[line];
            String promotion = basket.promotion(line);
            if (price > 0 && !(basket.store().isEmpty() && promotion.isEmpty())) {
                String product = basket.productId(line);
                int group = Keys.groupOf(product);
                StoreSalesPage.Builder page = ofWeek[group];
                if (page == null) {
                    page = new StoreSalesPage.Builder(week);
                    ofWeek[group] = page;
                    lines += LINES_FOR_PAGE;
                }
                page.add(
                        product,
                        basket.store(),
                        promotion,
                        day,
                        basket.weight() * basket.quantitiesMicros()[line],
                        price);
                lines++;
            }
        }
        if (lines >= MOST_LINES) {
            flush();
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        flush();
    }

    private void flush() {
        pages.forEach((week, ofWeek) -> {
            for (int group = 0; group < ofWeek.length; group++) {
                StoreSalesPage.Builder page = ofWeek[group];
                if (page != null) {
                    output.collect(new StreamRecord<>(new Batch(group, week, page.build())));
                }
            }
        });
        pages.clear();
        lines = 0;
    }
}
