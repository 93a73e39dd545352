package dev.basketrho.stream.rank;

import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.ProvisionalRanker;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.input.Labels;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.rho.ListNews;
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
 * Holds its part of the rows, and as a window closes either starts a ranking, or gives lists to the products that are
 * new. Every subtask hears of all products and decides alike, so the first one's memory serves for all.
 */
final class RowOperator extends AbstractStreamOperator<PartialRanking>
        implements TwoInputStreamOperator<Addressed, ProductLabels, PartialRanking> {
    static final OutputTag<ListNews> NEWS = new OutputTag<>("news", ListNews.TYPE);
    static final OutputTag<ProductRecommendations> FALLBACKS = new OutputTag<>("fallbacks", OffersSerializer.TYPE);

    private static final long serialVersionUID = 1;

    private final RowRouter router;
    private final StreamSettings settings;
    private final RankerSettings ranking;
    private final Windows windows;
    private final TileSettings tiles;

    private transient NavigableMap<Long, List<Addressed>> heldChanges;
    private transient NavigableMap<Long, List<ProductLabels>> heldLabels;
    private transient ListState<RankerMemory> saved;
    private transient RankingClock clock;
    private transient AssortmentTracker stock;
    private transient ProvisionalRanker provisional;
    private transient int mostProducts;
    private transient long firstOpenWindowEnd;
    private transient volatile long rowBytes;

    /** Null once the assortment has outgrown the memory, as the tiles then stop too. */
    private transient @Nullable CooccurrenceRows rows;

    RowOperator(
            RowRouter router, StreamSettings settings, RankerSettings ranking, Windows windows, TileSettings tiles) {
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
        stock = new AssortmentTracker(settings.eligibility(), ranking.catalog(), ranking.listsRare());
        provisional = new ProvisionalRanker(settings.topK());
        clock = new RankingClock(ranking, ranking.fingerprint(settings));
        saved = context.getOperatorStateStore().getUnionListState(StateLayout.rankerMemory());
        for (RankerMemory memory : saved.get()) {
            clock.restore(memory);
            stock.remember(memory.getEligible(), memory.getRare());
        }
        mostProducts = SlotMemory.of(this, tiles).mostProducts();
        firstOpenWindowEnd = windows.firstOpenAfter(Long.MIN_VALUE);
        Metrics.of(getRuntimeContext()).gauge("ranker_row_bytes", () -> rowBytes);
    }

    /** History and the first open window go straight into the rows, so a backfill is never held in memory twice. */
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
    public void processElement2(StreamRecord<ProductLabels> record) {
        heldLabels
                .computeIfAbsent(
                        record.hasTimestamp() ? record.getTimestamp() : Long.MIN_VALUE, first -> new ArrayList<>())
                .add(record.getValue());
    }

    private void add(Addressed batch) {
        if (batch.changes() instanceof PairChanges pairs && rows != null) {
            rows.add(pairs, router.rowsOf(batch.address()));
        } else if (batch.changes() instanceof ProductChanges products
                && batch.address() == task().getIndexOfThisSubtask()) {
            stock.add(products);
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
        if (inputEnded && closed == Long.MIN_VALUE && clock.isStale()) {
            // A bounded read of Kafka can close its last window with sales before it ends.
            closeWindow(
                    firstOpenWindowEnd == Long.MIN_VALUE
                            ? clock.lastWindow()
                            : Math.max(clock.lastWindow(), firstOpenWindowEnd - 1),
                    true);
        }
        takeLabelsThrough(mark.getTimestamp());
        firstOpenWindowEnd = windows.firstOpenAfter(mark.getTimestamp());
        output.emitWatermark(mark);
    }

    private void takeLabelsThrough(long time) {
        Map<Long, List<ProductLabels>> due = heldLabels.headMap(time, true);
        due.values()
                .forEach(
                        some -> some.forEach(labels -> stock.describe(labels.getProductId(), Labels.describe(labels))));
        due.clear();
    }

    private void closeWindow(long timestamp, boolean isLast) {
        takeLabelsThrough(isLast ? Long.MAX_VALUE : timestamp);
        AssortmentTracker.Moves moves = stock.settle();
        Predicate<String> isOwn = router.rowsOf(task());
        withdraw(moves, isOwn, timestamp);
        if (rows == null || stock.eligible().size() > mostProducts) {
            rows = null;
            clock.forgetRanking();
        } else if (clock.ranksAt(timestamp, isLast, stock, moves.entered().size())) {
            output.collect(new StreamRecord<>(Ranker.profile(stock.assortment(), rows, isOwn), timestamp));
            rowBytes = rows.bytes();
        } else {
            Set<String> wanted = Stream.concat(moves.entered().stream(), moves.nowRare().stream())
                    .filter(isOwn)
                    .collect(Collectors.toSet());
            if (!wanted.isEmpty()) {
                provisional.rank(stock.assortment(), rows, wanted, lists -> send(lists, timestamp));
            }
        }
    }

    private void withdraw(AssortmentTracker.Moves moves, Predicate<String> isOwn, long timestamp) {
        moves.noLongerRare().stream()
                .filter(isOwn)
                .forEach(id -> send(ProductRecommendations.none(id, true), timestamp));
        List<String> left = moves.left().stream().filter(isOwn).toList();
        if (!left.isEmpty()) {
            ListNews.leaving(left).forEach(news -> output.collect(NEWS, new StreamRecord<>(news, timestamp)));
        }
    }

    private void send(ProductRecommendations offers, long timestamp) {
        if (offers.isFallback()) {
            output.collect(FALLBACKS, new StreamRecord<>(offers, timestamp));
        } else {
            output.collect(NEWS, new StreamRecord<>(new ListNews.Ranked(offers), timestamp));
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        saved.update(task().getIndexOfThisSubtask() == 0 ? List.of(clock.toMemory(stock)) : List.of());
    }
}
