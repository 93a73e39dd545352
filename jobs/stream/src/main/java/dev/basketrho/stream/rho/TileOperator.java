package dev.basketrho.stream.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.ProductList;
import dev.basketrho.avro.state.ProductLists;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.NamedPair;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.rank.Backfill;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.stream.BlasWarning;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.RunCache;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.alert.RuleOperator;
import dev.basketrho.stream.catalog.CatalogInForce;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.NeighbourWire;
import dev.basketrho.stream.wire.PairNews;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Refreshes its shares of rho as each window closes, and sends on their candidates for each product's list. The
 * {@link SearchSchedule} may leave windows out. If the assortment outgrows the memory, the operator drops its shares
 * until the next start, and the job goes on counting.
 */
@Internal
public final class TileOperator extends WindowedOperator<Addressed, Neighbours>
        implements TwoInputStreamOperator<Addressed, TileNotice, Neighbours> {
    /** The rhos of the {@link WatchedPairs}. */
    public static final OutputTag<PairNews> WATCHED = new OutputTag<>("watched", PairNews.TYPE);

    /** The markers of the windows in which this task has not searched for candidates. */
    public static final OutputTag<ListUpdate> UNSEARCHED = new OutputTag<>("unsearched", ListUpdate.TYPE);

    /** It has a name of its own, so that a command which reports the same warning itself can filter it out. */
    private static final Logger LOG = LoggerFactory.getLogger(PairRequests.class);

    private static final long serialVersionUID = 1L;

    private final StreamSettings settings;
    private final Windows windows;
    private final PairRequests requests;

    /** It serves only to find the products of the named pairs under their current ids. */
    private final CatalogInForce catalog = new CatalogInForce();

    private final TileSettings tiles;

    /** Whether the candidates come with the lists of {@link Shortlists#next}. */
    private final boolean withScoredFeeds;

    private Backfill backfill = Backfill.NONE;
    private RunCache.Key cache = RunCache.Key.in(new Configuration());

    private transient TaskShares shares;
    private transient Map<Integer, Shortlists> shortlists;
    private transient TileLimit limit;
    private transient SearchSchedule schedule;
    private transient boolean countsHaveEnded;
    private transient volatile long tileBytes;
    private transient volatile long rowBytes;
    private transient ListState<ProductLists> savedShortlists;
    private transient long firstOpenWindowEnd;
    private transient WatchedPairs watched;
    private transient ListState<ProductLists> savedWatched;
    private transient LatestText warning;
    private transient String loggedWarning;
    private transient volatile double refreshSeconds;

    private TileOperator(
            StreamSettings settings,
            Windows windows,
            PairRequests requests,
            TileSettings tiles,
            boolean withScoredFeeds) {
        this.settings = settings;
        this.windows = windows;
        this.requests = requests;
        this.tiles = tiles;
        this.withScoredFeeds = withScoredFeeds;
    }

    /** For callers of release 0.1.0, whose jobs have no ranker and so take their lists from here. */
    public static SingleOutputStreamOperator<Neighbours> refresh(
            DataStream<CountChanges> pairs,
            DataStream<CountChanges> products,
            StreamSettings settings,
            Windows windows,
            List<ThresholdRule> rules) {
        TileOperator tiles =
                new TileOperator(settings, windows, new PairRequests(rules, List.of()), tilesOf(pairs), true);
        return tiles.route(pairs, products)
                .transform(StateLayout.TILES_UID, NeighbourWire.TYPE, tiles)
                .uid(StateLayout.TILES_UID);
    }

    /** A window closes only once the alerts have checked it, so that their pairs are watched from that window on. */
    public static SingleOutputStreamOperator<Neighbours> closest(
            DataStream<CountChanges> pairs,
            DataStream<CountChanges> products,
            StreamSettings settings,
            Windows windows,
            PairRequests requests,
            DataStream<NamedPair> alerted,
            CatalogUpdates catalog,
            Backfill backfill) {
        TileOperator tiles = new TileOperator(settings, windows, requests, tilesOf(pairs), false);
        tiles.backfill = backfill;
        tiles.cache = RunCache.Key.in(pairs.getExecutionEnvironment().getConfiguration());
        tiles.catalog.startWith(catalog);
        return tiles.route(pairs, products)
                .connect(TileNotice.broadcast(alerted, catalog))
                .transform(StateLayout.TILES_UID, NeighbourWire.TYPE, tiles)
                .uid(StateLayout.TILES_UID);
    }

    private static TileSettings tilesOf(DataStream<?> input) {
        return TileSettings.of(input.getExecutionEnvironment().getConfiguration());
    }

    private DataStream<Addressed> route(DataStream<CountChanges> pairs, DataStream<CountChanges> products) {
        return ShareRouter.route(pairs, tiles.layout(), "route-pairs")
                .union(ShareRouter.route(products, tiles.layout(), "route-products"));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        Metrics.of(getRuntimeContext()).gauge("refresh_seconds", () -> refreshSeconds);
        Metrics.of(getRuntimeContext()).gauge("tiles_bytes", () -> tileBytes);
        Metrics.of(getRuntimeContext()).gauge("tiles_row_bytes", () -> rowBytes);
        SlotMemory memory = SlotMemory.of(this, tiles);
        schedule = new SearchSchedule(settings.timezone(), backfill);
        getRuntimeContext().addAccumulator(Progress.DAILY_RHO, schedule.notice);
        limit = new TileLimit(memory, settings.eligibility(), getRuntimeContext());
        if (isFirstTask()) {
            cache.find().ifPresent(RunCache::forgetRho);
        }
        shares = new TaskShares(
                getRuntimeContext().getTaskInfo(),
                tiles,
                memory,
                settings.eligibility(),
                settings.allPairs() || withScoredFeeds);
        shortlists = new HashMap<>();
        shares.forEach((share, rho) -> shortlists.put(share, new Shortlists(settings.topK())));
        savedShortlists = context.getOperatorStateStore().getUnionListState(StateLayout.shortlists());
        for (ProductLists saved : savedShortlists.get()) {
            for (ProductList list : saved.getLists()) {
                shortlists.values().forEach(share -> share.remember(list.getProductId(), list.getRelatedIds()));
            }
        }
        savedWatched = context.getOperatorStateStore().getUnionListState(StateLayout.watchedPairs());
        watched = new WatchedPairs(savedWatched.get(), requests.pairs());
        warning = new LatestText();
        loggedWarning = "";
        getRuntimeContext().addAccumulator(Progress.PAIRS_WITHOUT_RHO, warning);
        firstOpenWindowEnd = windows.firstOpenAfter(Long.MIN_VALUE);
    }

    @Override
    public void processElement1(StreamRecord<Addressed> record) {
        processElement(record);
    }

    @Override
    public void processElement2(StreamRecord<TileNotice> record) {
        if (record.getValue() instanceof TileNotice.Alerted alerted) {
            watched.watchFrom(record.getTimestamp(), alerted.pair().toKey());
        } else if (record.getValue() instanceof TileNotice.CatalogVersion news) {
            catalog.receive(news.version(), record.getTimestamp());
        }
    }

    /** History and the first open window go straight into the counts, so a backfill is never held in memory twice. */
    @Override
    public void processElement(StreamRecord<Addressed> record) {
        if (!record.hasTimestamp()) {
            add(record.getValue());
            return;
        }
        List<Addressed> held = heldFor(record.getTimestamp());
        if (record.getTimestamp() < firstOpenWindowEnd) {
            add(record.getValue());
        } else {
            held.add(record.getValue());
        }
    }

    private void add(Addressed batch) {
        // Every share hears of all the products, so a task's first one speaks for them.
        if (batch.changes() instanceof ProductChanges products
                && batch.address() == getRuntimeContext().getTaskInfo().getIndexOfThisSubtask()) {
            limit.add(products);
        }
        if (limit.isExceeded()) {
            shares.drop();
        } else {
            shares.add(batch);
        }
    }

    @Override
    public void processWatermark1(Watermark mark) throws Exception {
        countsHaveEnded = mark.getTimestamp() == Long.MAX_VALUE;
        super.processWatermark1(mark);
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        if (mark.getTimestamp() == Long.MAX_VALUE
                && holdsNothing()
                && firstOpenWindowEnd != Long.MIN_VALUE
                && schedule.mayBeBehind(limit.isWide() && !limit.isExceeded())) {
            // A bounded read of Kafka can close its last window before the input ends, so the search gets the first
            // open window.
            heldFor(firstOpenWindowEnd - 1);
        }
        super.processWatermark(mark);
        firstOpenWindowEnd = windows.firstOpenAfter(mark.getTimestamp());
    }

    @Override
    protected void closeWindow(long timestamp, List<Addressed> batches) {
        long started = System.nanoTime();
        catalog.advanceTo(timestamp);
        watched.advanceTo(timestamp);
        batches.forEach(this::add);
        Map<Integer, RhoView> views = new HashMap<>();
        shares.forEach((share, rho) -> views.put(share, rho.refresh()));
        limit.checkPairsIn(shares);
        if (limit.isExceeded()) {
            shares.drop();
            limit.report();
            ListOperator.vetoes().forEach(veto -> output.collect(new StreamRecord<>(veto, timestamp)));
        } else {
            send(views, timestamp);
        }
        if (isFirstTask()) {
            warning.resetLocal();
            warning.add(requests.warning(limit.assortment(), catalog.replacements()));
        }
        tileBytes = shares.sum(RhoShare::tileBytes);
        rowBytes = shares.sum(RhoShare::rowBytes);
        refreshSeconds = (System.nanoTime() - started) / 1e9;
    }

    private void send(Map<Integer, RhoView> views, long timestamp) {
        boolean isLast = countsHaveEnded && holdsNothing();
        if (schedule.searchesAt(timestamp, limit.assortment().lines(), limit.isWide() && !withScoredFeeds, isLast)) {
            views.forEach((share, view) ->
                    sendCandidates(view, search(view, requireNonNull(shortlists.get(share)), isLast), timestamp));
        } else {
            Keys.textAnchors()
                    .forEach(key ->
                            output.collect(UNSEARCHED, new StreamRecord<>(new ListUpdate.Unsearched(key), timestamp)));
        }
        views.values().forEach(view -> sendNamedPairs(view, timestamp));
    }

    /** The last search also serves the analysis, if one follows in this process and this share is the whole matrix. */
    private List<Neighbours> search(RhoView view, Shortlists lists, boolean isLast) {
        return cache.find()
                .filter(found -> isLast && tiles.layout().shares() == 1)
                .map(found -> found.searchAndKeep(view, lists, settings.topK()))
                .orElseGet(() -> withScoredFeeds ? lists.next(view) : lists.closest(view));
    }

    private void sendCandidates(RhoView view, List<Neighbours> found, long timestamp) {
        BlasWarning.send(getRuntimeContext(), view);
        for (Neighbours candidates : found) {
            String product = candidates.product();
            Neighbours sent = settings.allPairs()
                    ? new Neighbours(product, view.allNeighbours(product), candidates.feed())
                    : candidates;
            output.collect(new StreamRecord<>(sent, timestamp));
        }
    }

    private void sendNamedPairs(RhoView view, long timestamp) {
        watched.readFrom(view, catalog.replacements())
                .forEach(news -> output.collect(WATCHED, new StreamRecord<>(news, timestamp)));
        for (ThresholdRule rule : requests.rules()) {
            ThresholdRule current = rule.under(catalog.replacements());
            double rho = view.rho(current.product(), current.other());
            if (!Double.isNaN(rho) && !current.product().equals(current.other())) {
                output.collect(
                        RuleOperator.READINGS, new StreamRecord<>(new RuleOperator.Reading(rule, rho), timestamp));
            }
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        List<ProductList> lists = new ArrayList<>();
        shortlists
                .values()
                .forEach(share -> share.remembered()
                        .forEach((product, others) -> lists.add(new ProductList(product, others, List.of()))));
        // One element, because the metadata of union state grows with the number of elements.
        savedShortlists.update(List.of(new ProductLists(lists)));
        savedWatched.update(isFirstTask() ? List.of(watched.toStored()) : List.of());
        // The log is all that the user of a cluster sees. It is written here, so that a backfill's first windows do not
        // fill it.
        if (!warning.getLocalValue().isEmpty() && !warning.getLocalValue().equals(loggedWarning)) {
            loggedWarning = warning.getLocalValue();
            LOG.warn("{}", loggedWarning);
        }
    }

    /** Every task has the same watched pairs and the same products, so the first one acts for all. */
    private boolean isFirstTask() {
        return getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
    }
}
