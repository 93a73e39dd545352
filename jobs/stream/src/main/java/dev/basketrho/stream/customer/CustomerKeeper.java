package dev.basketrho.stream.customer;

import static java.util.Objects.requireNonNullElse;

import dev.basketrho.avro.state.CustomerMemory;
import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.core.customer.CustomerPages;
import dev.basketrho.stream.basket.BasketPacker;
import dev.basketrho.stream.state.StateLayout;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the customers' baskets as {@link CustomerPages}, for the analysis. It is a single task, so that one sample holds for all
 * the customers at any parallelism. The limit on the lines keeps its state small.
 */
@Internal
public final class CustomerKeeper extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<StoredBaskets, Void> {
    private static final long serialVersionUID = 1;
    private static final String ONLY_KEY = "";

    private final CustomerSettings settings;
    private final @Nullable Duration horizon;
    private final long latestSale;

    private transient ListState<CustomerMemory> saved;
    private transient CustomerMemory memory;

    /** It is null while customers are turned off. */
    private transient @Nullable CustomerPages pages;

    private record StateStorage(MapState<Long, StoredBaskets> state) implements CustomerPages.Storage {
        @Override
        public List<Long> numbers() throws Exception {
            List<Long> numbers = new ArrayList<>();
            state.keys().forEach(numbers::add);
            return numbers;
        }

        @Override
        public CustomerPages.Page get(long number) throws Exception {
            StoredBaskets page = state.get(number);
            return new CustomerPages.Page(BasketPacker.unpack(page), page.getEarliestMs(), page.getLatestMs());
        }

        @Override
        public void put(long number, CustomerPages.Page page) throws Exception {
            PackedBaskets baskets = page.baskets();
            state.put(
                    number,
                    new StoredBaskets(
                            0L,
                            page.earliest(),
                            page.latest(),
                            baskets.ids(),
                            ByteBuffer.wrap(baskets.bytes()),
                            ByteBuffer.wrap(baskets.customers())));
        }

        @Override
        public void remove(long number) throws Exception {
            state.remove(number);
        }
    }

    private CustomerKeeper(CustomerSettings settings, @Nullable Duration horizon, long latestSale) {
        this.settings = settings;
        this.horizon = horizon;
        this.latestSale = latestSale;
    }

    /** Adds the operator. {@code latestSale} is the latest that is known before the job starts, or the smallest long. */
    public static void keep(
            DataStream<CountedBasket> baskets, CustomerSettings settings, @Nullable Duration horizon, long latestSale) {
        CustomerPacker.pack(baskets)
                .keyBy(batch -> ONLY_KEY, Types.STRING)
                .transform(StateLayout.CUSTOMERS_UID, Types.VOID, new CustomerKeeper(settings, horizon, latestSale))
                .uid(StateLayout.CUSTOMERS_UID)
                .setParallelism(1);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(StateLayout.customerMemory());
        CustomerMemory before = new CustomerMemory(
                true,
                CustomerSettings.DEFAULT_RETENTION.toMillis(),
                CustomerSettings.DEFAULT_MAX_LINES,
                CustomerKey.BUCKETS,
                0L,
                false);
        for (CustomerMemory stored : saved.get()) {
            before = stored;
        }
        memory = new CustomerMemory(
                requireNonNullElse(settings.isKept(), before.getIsKept()),
                settings.retention() == null
                        ? before.getRetentionMs()
                        : settings.retention().toMillis(),
                requireNonNullElse(settings.maxLines(), before.getMaxLines()),
                CustomerKey.BUCKETS,
                0L,
                false);
        MapState<Long, StoredBaskets> state = context.getKeyedStateStore().getMapState(StateLayout.customerPages());
        setCurrentKey(ONLY_KEY);
        if (!memory.getIsKept()) {
            state.clear();
            return;
        }
        memory.setHasExpired(before.getHasExpired());
        long retention = Math.min(memory.getRetentionMs(), horizon == null ? Long.MAX_VALUE : horizon.toMillis());
        pages = new CustomerPages(new StateStorage(state), retention, memory.getMaxLines(), before.getSampledBuckets());
        pages.advanceTo(latestSale);
    }

    @Override
    public void processElement(StreamRecord<StoredBaskets> record) throws Exception {
        if (pages != null) {
            pages.add(BasketPacker.unpack(record.getValue()));
        }
    }

    @Override
    public void processWatermark(Watermark mark) {
        if (pages != null && mark.getTimestamp() != Long.MAX_VALUE) {
            pages.advanceTo(mark.getTimestamp());
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        if (pages != null) {
            setCurrentKey(ONLY_KEY);
            pages.save();
            memory.setSampledBuckets(pages.sampledBuckets());
            memory.setLines(pages.lines());
            memory.setHasExpired(memory.getHasExpired() || pages.hasExpired());
        }
        saved.update(List.of(memory));
    }
}
