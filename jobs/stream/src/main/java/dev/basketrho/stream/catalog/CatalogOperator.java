package dev.basketrho.stream.catalog;

import dev.basketrho.avro.state.StoredCatalog;
import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.Exclusions;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import dev.basketrho.stream.wire.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a live job its catalog, at each start and after each change, and keeps the last good version in the state. Its input
 * has no elements, and only brings the checkpoint barriers.
 *
 * <p>A new version shows in the lists when a window closes. So that a silent shop need not wait for its next sale, this
 * operator also requests a window. It does so after a checkpoint, by which time every task has received the version.
 */
@Internal
public final class CatalogOperator extends AbstractStreamOperator<CatalogSnapshot>
        implements OneInputStreamOperator<Boolean, CatalogSnapshot> {
    /** Each element asks for the first open window to be closed, even if it gets no basket. */
    public static final OutputTag<Boolean> WINDOW_REQUESTS = new OutputTag<>("window-requests", Types.BOOLEAN);

    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(CatalogOperator.class);
    private static final OutputTag<Boolean> NOTHING = new OutputTag<>("nothing", Types.BOOLEAN);
    private static final long TICK_MILLIS = 200;
    private static final long NO_CHECKPOINT = Long.MAX_VALUE;

    private final CatalogSource source;
    private final List<String> excluded;
    private final CountedIds counted;

    /** A failover restores the operator as it was submitted, with a catalog that may be long out of date. */
    private final String submission = UUID.randomUUID().toString();

    private CatalogSnapshot catalog;
    private transient ByteBuffer encoded;
    private transient ListState<StoredCatalog> saved;
    private transient @Nullable CatalogWatcher watcher;
    private transient AtomicReference<@Nullable CatalogSnapshot> latestRead;
    private boolean awaitsWindow;

    /** The first checkpoint that followed the current version, and the last one that has completed. */
    private long firstCheckpoint = NO_CHECKPOINT;

    private long lastCompleted = Long.MIN_VALUE;

    private CatalogOperator(CatalogSource source, CatalogSnapshot first, List<String> excluded, CountedIds counted) {
        this.source = source;
        catalog = first;
        this.excluded = excluded;
        this.counted = counted;
    }

    /** The operator is attached to any stream that precedes the windows. {@code excluded} has the patterns of --exclude. */
    public static SingleOutputStreamOperator<CatalogSnapshot> watch(
            SingleOutputStreamOperator<?> any,
            CatalogSource source,
            CatalogSnapshot first,
            List<String> excluded,
            CountedIds counted) {
        DataStream<Boolean> barriers = any.getSideOutput(NOTHING);
        return barriers.transform(
                        StateLayout.CATALOG_UID,
                        CatalogUpdates.TYPE,
                        new CatalogOperator(source, first, excluded, counted))
                .uid(StateLayout.CATALOG_UID)
                .setParallelism(1);
    }

    /** Returns the last good catalog of the live job that wrote a savepoint, if that job watched the same source. */
    public static Optional<CatalogSnapshot> storedIn(SavepointInfo savepoint, CatalogSource source) throws IOException {
        return StoredOperators.of(savepoint).list(StateLayout.CATALOG_UID, StateLayout.catalog(), false).stream()
                .filter(stored -> isFrom(source, stored))
                .map(CatalogOperator::decode)
                .findFirst();
    }

    private static boolean isFrom(CatalogSource source, StoredCatalog stored) {
        return stored.getAddress().equals(source.address());
    }

    private static CatalogSnapshot decode(StoredCatalog stored) {
        return CatalogSnapshot.read(new ByteSource(Bytes.of(stored.getProducts()), 0));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(StateLayout.catalog());
        for (StoredCatalog stored : saved.get()) {
            CatalogSnapshot before = decode(stored);
            boolean isFailover = stored.getSubmission().equals(submission);
            boolean clientFoundFault = catalog.products().isEmpty();
            // The client finds this fault too, unless Flink has recovered a checkpoint that the client never saw.
            boolean isCutOff = isFrom(source, stored) && source.seemsCutOff(catalog, before.ids());
            if (isFailover || clientFoundFault || isCutOff) {
                catalog = before;
            }
            awaitsWindow = stored.getAwaitsWindow() || !before.equalsApartFromPrices(catalog);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a tick throws.
    public void open() {
        send(catalog);
        // No window may close before the first version has arrived. Afterwards, nothing has to wait for this operator.
        output.emitWatermark(Watermark.MAX_WATERMARK);
        output.emitWatermarkStatus(WatermarkStatus.IDLE);

        Exclusions exclusions = new Exclusions(excluded);
        List<String> mustMatch = catalog.terms().mustMatch().columns();
        latestRead = new AtomicReference<>();
        CatalogWatcher started = CatalogWatcher.start(
                source,
                catalog.ids(),
                version -> latestRead.set(version.withMustMatch(mustMatch)
                        .spelledAs(counted, LOG::info)
                        .briefSnapshot(exclusions)),
                LOG::warn);
        watcher = started;
        Metrics.of(getRuntimeContext()).gauge("catalog_unusable", () -> started.hasFault() ? 1 : 0);
        getProcessingTimeService().scheduleWithFixedDelay(now -> tick(), TICK_MILLIS, TICK_MILLIS);
    }

    private void tick() {
        CatalogSnapshot read = latestRead.getAndSet(null);
        if (read != null && !read.equals(catalog)) {
            LOG.info(
                    "The catalog has changed, and has {} products.",
                    read.products().size());
            awaitsWindow = awaitsWindow || !read.equalsApartFromPrices(catalog);
            send(read);
        }
        if (awaitsWindow && lastCompleted >= firstCheckpoint) {
            output.collect(WINDOW_REQUESTS, new StreamRecord<>(true));
            awaitsWindow = false;
        }
    }

    private void send(CatalogSnapshot version) {
        catalog = version;
        ByteSink bytes = new ByteSink();
        version.write(bytes);
        encoded = ByteBuffer.wrap(bytes.toArray());
        firstCheckpoint = NO_CHECKPOINT;
        output.collect(new StreamRecord<>(version));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        saved.update(List.of(new StoredCatalog(source.address(), submission, awaitsWindow, encoded.duplicate())));
        firstCheckpoint = Math.min(firstCheckpoint, context.getCheckpointId());
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        lastCompleted = Math.max(lastCompleted, checkpointId);
    }

    @Override
    public void processElement(StreamRecord<Boolean> never) {}

    @Override
    public void processWatermark(Watermark ofTheInput) {}

    @Override
    public void processWatermarkStatus(WatermarkStatus ofTheInput) {}

    @Override
    public void close() throws Exception {
        super.close();
        if (watcher != null) {
            watcher.close();
        }
    }
}
