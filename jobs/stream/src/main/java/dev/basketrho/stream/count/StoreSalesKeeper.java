package dev.basketrho.stream.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.StoreSalesPage;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Keeps the sales that have a store or a promotion, for the demand model, and drops them with the daily sales.
 *
 * <p>A key group has at most one {@link StoreSalesPage} for each week and class of size. A page that finds its place taken is
 * added to the page there, and the sum looks for a place in turn. So a small batch rewrites only small pages, and a week's pages
 * together stay within a small multiple of the largest.
 */
@Internal
public final class StoreSalesKeeper extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<StoreSalesPacker.Batch, Void> {
    private static final long serialVersionUID = 1;

    /** The pages of one class differ by up to four times in size, and this many classes cover all sizes. */
    private static final int SIZE_CLASSES = 16;

    /** Pages under this many bytes share the first class. */
    private static final int SMALL_PAGE = 1 << 10;

    private final SalesDays days;
    private int firstKeptDay = Integer.MIN_VALUE;
    private transient MapState<Integer, byte[]> pages;

    /** The places that are taken, which spares looking through the state. Each is a page's number and then its key group. */
    private transient NavigableSet<Long> taken;

    StoreSalesKeeper(SalesDays days) {
        this.days = days;
    }

    /** Adds the operator. {@code latestSale} is the latest that is known before the job starts, or the smallest long. */
    public static void keep(DataStream<CountedBasket> baskets, StreamSettings settings, long latestSale) {
        SalesDays days = new SalesDays(settings, latestSale);
        new StoreSalesPacker(settings.timezone(), days.dayOfUndated())
                .pack(baskets)
                .keyBy(batch -> Keys.textAnchor(batch.group()), Types.STRING)
                .transform(StateLayout.STORE_SALES_UID, Types.VOID, new StoreSalesKeeper(days))
                .uid(StateLayout.STORE_SALES_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        pages = context.getKeyedStateStore().getMapState(StateLayout.storeSales());
        taken = new TreeSet<>();
        for (String anchor : Keys.<String>of(this, StateLayout.storeSales())) {
            setCurrentKey(anchor);
            pages.keys().forEach(number -> taken.add(placeOf(number, Keys.groupOf(anchor))));
        }
    }

    @Override
    public void processElement(StreamRecord<StoreSalesPacker.Batch> record) throws Exception {
        StoreSalesPacker.Batch batch = record.getValue();
        byte[] page = batch.page();
        boolean isPartlyExpired = page.length > 0 && batch.week() * StoreSalesPage.DAYS < firstKeptDay;
        put(batch.group(), batch.week(), isPartlyExpired ? sum(batch.week(), page) : page);
    }

    private void put(int group, int week, byte[] arriving) throws Exception {
        for (byte[] page = arriving; page.length > 0; ) {
            int sizeClass = (Integer.SIZE + 1 - Integer.numberOfLeadingZeros(page.length / SMALL_PAGE)) / 2;
            int number = week * SIZE_CLASSES + sizeClass;
            if (taken.add(placeOf(number, group))) {
                pages.put(number, page);
                return;
            }
            page = sum(week, remove(number, group), page);
        }
    }

    private byte[] remove(int number, int group) throws Exception {
        byte[] page = pages.get(number);
        pages.remove(number);
        taken.remove(placeOf(number, group));
        return page;
    }

    /** Adds pages up, without the days that have expired. */
    private byte[] sum(int week, byte[]... parts) {
        StoreSalesPage.Builder sum = new StoreSalesPage.Builder(week);
        for (byte[] part : parts) {
            sum.add(new StoreSalesPage(part), firstKeptDay);
        }
        return sum.build();
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        int first = days.firstKeptAt(mark);
        if (first <= firstKeptDay) {
            return;
        }
        firstKeptDay = first;
        int firstWholeWeek = StoreSalesPage.weekOf(first - 1) + 1;
        List<StoreSalesPacker.Batch> rests = new ArrayList<>();
        for (long place : List.copyOf(taken.headSet(placeOf(firstWholeWeek * SIZE_CLASSES, 0)))) {
            int group = Math.floorMod(place, StateLayout.KEY_GROUPS);
            int number = (int) Math.floorDiv(place, StateLayout.KEY_GROUPS);
            int week = Math.floorDiv(number, SIZE_CLASSES);
            setCurrentKey(Keys.textAnchor(group));
            byte[] page = remove(number, group);
            if (week == StoreSalesPage.weekOf(first)) {
                rests.add(new StoreSalesPacker.Batch(group, week, sum(week, page)));
            }
        }
        for (StoreSalesPacker.Batch rest : rests) {
            setCurrentKey(Keys.textAnchor(rest.group()));
            put(rest.group(), rest.week(), rest.page());
        }
    }

    private static long placeOf(int number, int group) {
        return (long) number * StateLayout.KEY_GROUPS + group;
    }
}
