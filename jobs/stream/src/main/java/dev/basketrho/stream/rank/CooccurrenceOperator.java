package dev.basketrho.stream.rank;

import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.ProvisionalRanker;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.catalog.CatalogInForce;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.rho.ListUpdate;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.task.RowRouter;
import dev.basketrho.stream.wire.Addressed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Holds one subtask's rows of the co-occurrence matrix. When a window closes, it either starts a ranking or gives
 * provisional lists to new products. Every subtask sees the totals of all products and so makes the same decisions,
 * which is why only the first one saves them. The rows are not saved: after a restore the counters send them again.
 */
final class CooccurrenceOperator extends AbstractStreamOperator<PartialRanking>
        implements TwoInputStreamOperator<Addressed, ProductNews, PartialRanking> {
    static final OutputTag<ListUpdate> UPDATES = new OutputTag<>("news", ListUpdate.TYPE);
    static final OutputTag<ProductRecommendations> FALLBACKS = new OutputTag<>("fallbacks", OffersSerializer.TYPE);

    private static final long serialVersionUID = 1;

    private final RowRouter router;
    private final StreamSettings settings;
    private final RankerSettings ranking;
    private final Windows windows;
    private final TileSettings tiles;
    private final CatalogInForce catalog = new CatalogInForce();

    private transient NavigableMap<Long, List<Addressed>> heldChanges;
    private transient NavigableMap<Long, List<ProductNews.Labelled>> heldLabels;
    private transient ListState<RankerMemory> saved;
    private transient RankingScheduler scheduler;
    private transient AssortmentTracker products;
    private transient ProvisionalRanker provisional;
    private transient SlotMemory memory;
    private transient DayCalendar calendar;
    private transient long fingerprint;
    private transient long firstOpenWindowEnd;
    private transient volatile long rowBytes;

    /** This is null once the assortment has outgrown the memory. The computation of rho stops then too. */
    private transient @Nullable CooccurrenceRows rows;

    CooccurrenceOperator(
            RowRouter router,
            StreamSettings settings,
            RankerSettings ranking,
            CatalogUpdates updates,
            Windows windows,
            TileSettings tiles) {
        catalog.startWith(updates);
        this.router = router;
        this.settings = settings;
        this.ranking = ranking;
        this.windows = windows;
        this.tiles = tiles;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        heldChanges = new TreeMap<>();
        heldLabels = new TreeMap<>();
        rows = new CooccurrenceRows();
        products = new AssortmentTracker(settings.eligibility(), ranking.listsRare());
        calendar = new DayCalendar(settings.timezone());
        useCatalog();
        provisional = new ProvisionalRanker(settings.topK());
        saved = context.getOperatorStateStore().getUnionListState(StateLayout.rankerMemory());
        RankerMemory restored = new RankerMemory();
        for (RankerMemory stored : saved.get()) {
            restored = stored;
            products.remember(stored.getEligible(), stored.getRare());
        }
        scheduler = new RankingScheduler(ranking, restored);
        memory = SlotMemory.of(this, tiles);
        firstOpenWindowEnd = windows.firstOpenAfter(Long.MIN_VALUE);
        Metrics.of(getRuntimeContext()).gauge("ranker_row_bytes", () -> rowBytes);
    }

    /** Restored counts and the first open window are added at once, so that a backfill is not held in memory twice. */
    @Override
    public void processElement1(StreamRecord<Addressed> record) {
        List<Addressed> held = record.hasTimestamp()
                ? heldChanges.computeIfAbsent(record.getTimestamp(), first -> new ArrayList<>())
                : null;
        if (held == null || record.getTimestamp() < firstOpenWindowEnd) {
            add(record.getValue());
        } else {
            held.add(record.getValue());
        }
    }

    @Override
    public void processElement2(StreamRecord<ProductNews> record) {
        long time = record.hasTimestamp() ? record.getTimestamp() : Long.MIN_VALUE;
        if (record.getValue() instanceof ProductNews.Labelled labelled) {
            heldLabels.computeIfAbsent(time, first -> new ArrayList<>()).add(labelled);
        } else if (record.getValue() instanceof ProductNews.Sold sold) {
            sold.days().addTo(products.sellingDays());
        } else if (record.getValue() instanceof ProductNews.NewCatalog version) {
            catalog.receive(version.catalog(), time);
            advanceCatalogTo(Long.MIN_VALUE);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each version is one object, and comparing their contents would be slow.
    private void advanceCatalogTo(long time) {
        catalog.advanceTo(time);
        if (catalog.current() != products.catalog()) {
            useCatalog();
        }
    }

    private void useCatalog() {
        products.use(catalog.current());
        fingerprint = ranking.fingerprint(settings, catalog.current());
    }

    private void add(Addressed batch) {
        if (batch.changes() instanceof PairChanges pairs && rows != null) {
            rows.add(pairs, router.rowsOf(batch.address()));
        } else if (batch.changes() instanceof ProductChanges totals
                && batch.address() == task().getIndexOfThisSubtask()) {
            products.add(totals);
        }
    }

    private TaskInfo task() {
        return getRuntimeContext().getTaskInfo();
    }

    @Override
    public void processWatermark(Watermark mark) {
        boolean inputEnded = mark.getTimestamp() == Long.MAX_VALUE;
        long closed = Long.MIN_VALUE;
        while (!heldChanges.isEmpty() && heldChanges.firstKey() <= mark.getTimestamp()) {
            closed = heldChanges.firstKey();
            heldChanges.pollFirstEntry().getValue().forEach(this::add);
            closeWindow(closed, inputEnded && heldChanges.isEmpty());
            output.emitWatermark(new Watermark(closed));
        }
        if (inputEnded && closed == Long.MIN_VALUE && scheduler.isStale()) {
            // The last ranking normally runs in the last window. A bounded read of Kafka can close that window before
            // the input ends, so the ranking gets the first open window instead.
            long firstOpen = firstOpenWindowEnd == Long.MIN_VALUE ? Long.MIN_VALUE : firstOpenWindowEnd - 1;
            closeWindow(Math.max(scheduler.lastWindow(), firstOpen), true);
        }
        takeLabelsThrough(mark.getTimestamp());
        advanceCatalogTo(mark.getTimestamp());
        firstOpenWindowEnd = windows.firstOpenAfter(mark.getTimestamp());
        output.emitWatermark(mark);
    }

    private void takeLabelsThrough(long time) {
        Map<Long, List<ProductNews.Labelled>> due = heldLabels.headMap(time, true);
        for (List<ProductNews.Labelled> some : due.values()) {
            some.forEach(labelled -> products.describe(labelled.product(), labelled.labels()));
        }
        due.clear();
    }

    private void closeWindow(long timestamp, boolean isLast) {
        takeLabelsThrough(isLast ? Long.MAX_VALUE : timestamp);
        advanceCatalogTo(timestamp);
        AssortmentTracker.Moves moves = products.settle();
        Predicate<String> isOwn = router.rowsOf(task());
        withdraw(moves, isOwn, timestamp);
        if (rows == null || hasOutgrownMemory(rows)) {
            rows = null;
            scheduler.forgetRanking();
        } else if (scheduler.ranksAt(
                timestamp, isLast, fingerprint, products, moves.entered().size())) {
            output.collect(new StreamRecord<>(Ranker.profile(assortmentAt(timestamp, isLast), rows, isOwn), timestamp));
            rowBytes = rows.bytes();
        } else {
            Set<String> wanted = Stream.concat(moves.entered().stream(), moves.nowRare().stream())
                    .filter(isOwn)
                    .collect(Collectors.toSet());
            if (!wanted.isEmpty()) {
                provisional.rank(assortmentAt(timestamp, isLast), rows, wanted, lists -> send(lists, timestamp));
            }
        }
    }

    /** The stage that computes rho reserves more memory for each pair than these rows take, so it has told the user by then. */
    private boolean hasOutgrownMemory(CooccurrenceRows held) {
        int eligible = products.eligible().size();
        return eligible > memory.mostProducts(0)
                || (eligible > memory.mostProducts() && held.bytes() > memory.matrixBytesPerSlot());
    }

    /** The selling days may run ahead of the windows, so only the days that this window completes are considered. */
    private Assortment assortmentAt(long window, boolean isLast) {
        if (isLast) {
            return products.assortment(SellingDays.AFTER_ALL_DAYS);
        }
        int today = calendar.dayOf(window + 1);
        products.sellingDays().forgetUnneededOn(today);
        return products.assortment(today);
    }

    private void withdraw(AssortmentTracker.Moves moves, Predicate<String> isOwn, long timestamp) {
        moves.noLongerRare().stream()
                .filter(isOwn)
                .forEach(id -> send(ProductRecommendations.none(id, true), timestamp));
        List<String> left = moves.left().stream().filter(isOwn).toList();
        if (!left.isEmpty()) {
            ListUpdate.leaving(left).forEach(update -> output.collect(UPDATES, new StreamRecord<>(update, timestamp)));
        }
    }

    private void send(ProductRecommendations lists, long timestamp) {
        if (lists.isFallback()) {
            output.collect(FALLBACKS, new StreamRecord<>(lists, timestamp));
        } else {
            output.collect(UPDATES, new StreamRecord<>(new ListUpdate.Ranked(lists), timestamp));
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        saved.update(task().getIndexOfThisSubtask() == 0 ? List.of(scheduler.toMemory(products)) : List.of());
    }
}
