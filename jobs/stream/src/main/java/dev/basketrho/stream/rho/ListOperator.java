package dev.basketrho.stream.rho;

import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.PairNews;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Makes each product's record. It merges the candidates from all partitions of the tiles into the top k by rho, adds
 * the ranker's latest lists, and sends the record if it has changed enough.
 */
@Internal
public final class ListOperator extends ListSendingOperator<ListUpdate, RelatedProducts> {
    public static final OutputTag<PairNews> PAIRS = new OutputTag<>("pairs", PairNews.TYPE);

    private static final long serialVersionUID = 1L;

    private final ListRules rules;
    private transient ValueState<Neighbours> lastSent;
    private transient ValueState<ProductRecommendations> ranked;
    private transient RunningTotal listed;

    private ListOperator(StreamSettings settings, JobNotes notes) {
        super(notes, Output.RELATED);
        rules = new ListRules(settings.topK(), settings.minChange(), settings.allPairs());
    }

    /** For a job with no ranker, whose lists come with the candidates. */
    public static SingleOutputStreamOperator<RelatedProducts> merge(
            DataStream<Neighbours> candidates, StreamSettings settings) {
        return define(asUpdates(candidates), settings, JobNotes.NONE);
    }

    /** {@code further} has the ranker's updates, and the markers of the windows without a search. */
    public static SingleOutputStreamOperator<RelatedProducts> merge(
            DataStream<Neighbours> candidates,
            DataStream<ListUpdate> further,
            StreamSettings settings,
            JobNotes notes) {
        return define(asUpdates(candidates).union(further), settings, notes);
    }

    private static DataStream<ListUpdate> asUpdates(DataStream<Neighbours> candidates) {
        return candidates
                .<ListUpdate>map(ListUpdate.Closest::new, ListUpdate.TYPE)
                .name("closest")
                .uid("closest");
    }

    private static SingleOutputStreamOperator<RelatedProducts> define(
            DataStream<ListUpdate> updates, StreamSettings settings, JobNotes notes) {
        return updates.keyBy(ListUpdate::key, Types.STRING)
                .transform(
                        StateLayout.LISTS_UID,
                        new AvroTypeInfo<>(RelatedProducts.class),
                        new ListOperator(settings, notes))
                .uid(StateLayout.LISTS_UID);
    }

    /**
     * The markers that the tiles send to every key group in place of candidates once they have outgrown their memory.
     * Lists would then be incomplete, so a subtask that gets a marker sends none in that window.
     */
    static Stream<Neighbours> vetoes() {
        return Keys.textAnchors().map(key -> new Neighbours(key, List.of(), Feed.EMPTY));
    }

    @Override
    protected void restore(StateInitializationContext context) throws Exception {
        lastSent = context.getKeyedStateStore().getState(StateLayout.sentLists());
        ranked = context.getKeyedStateStore().getState(StateLayout.offers());
        listed = new RunningTotal(Total.PRODUCTS_LISTED, context.getOperatorStateStore(), getRuntimeContext());
    }

    @Override
    boolean isComplete(List<ListUpdate> all) {
        return only(ListUpdate.Closest.class, all).map(ListUpdate::key).noneMatch(Keys::isAnchor);
    }

    @Override
    protected void send(long timestamp, List<ListUpdate> all) throws IOException {
        Set<String> reranked = takeRanked(all);
        boolean isSearched = only(ListUpdate.Unsearched.class, all).findAny().isEmpty();
        Map<String, List<Neighbours>> candidates = only(ListUpdate.Closest.class, all)
                .filter(closest -> isSearched)
                .map(ListUpdate.Closest::candidates)
                .collect(Collectors.groupingBy(Neighbours::product));

        List<PairNews> news = IntStream.range(0, StateLayout.KEY_GROUPS)
                .mapToObj(group -> new PairNews(group, new ArrayList<>(), new ArrayList<>()))
                .toList();
        for (List<Neighbours> ofProduct : candidates.values()) {
            Neighbours merged = rules.merge(ofProduct);
            review(merged, reranked.remove(merged.product()), timestamp, news);
        }
        for (String product : reranked) {
            Neighbours sent = sentFor(product);
            if (!sent.list().isEmpty()) {
                emit(sent, sent, timestamp, false, true);
            }
        }
        news.stream()
                .filter(batch -> !batch.reviewed().isEmpty() || !batch.entries().isEmpty())
                .forEach(batch -> output.collect(PAIRS, new StreamRecord<>(batch, timestamp)));
    }

    @Override
    protected StateDescriptor<?, ?> sentState() {
        return StateLayout.sentLists();
    }

    @Override
    protected void resend(String product, long timestamp) throws IOException {
        Neighbours sent = sentFor(product);
        emit(sent, sent, timestamp, true, false);
    }

    /** Stores the ranker's updates, and returns the products whose lists they have changed. */
    private Set<String> takeRanked(List<ListUpdate> all) throws IOException {
        Set<String> left = only(ListUpdate.Withdrawn.class, all)
                .flatMap(update -> update.products().stream())
                .collect(Collectors.toSet());
        Map<String, ProductRecommendations> latest = new HashMap<>();
        if (!left.isEmpty()) {
            Keys.<String>forEach(
                    this,
                    StateLayout.offers(),
                    product -> latest.put(product, ranked.value().without(left)));
        }
        only(ListUpdate.Ranked.class, all).forEach(update -> latest.put(update.key(), update.lists()));
        Set<String> changed = new HashSet<>();
        for (ProductRecommendations lists : latest.values()) {
            setCurrentKey(lists.product());
            ProductRecommendations before = ranked.value();
            if (before == null || lists.differsFrom(before, rules.minChange())) {
                changed.add(lists.product());
            }
            if (left.contains(lists.product())) {
                ranked.clear();
            } else if (!lists.equals(before)) {
                ranked.update(lists);
            }
        }
        return changed;
    }

    private Neighbours sentFor(String product) throws IOException {
        setCurrentKey(product);
        return Objects.requireNonNullElseGet(lastSent.value(), () -> new Neighbours(product, List.of(), Feed.EMPTY));
    }

    private void emit(Neighbours candidates, Neighbours sent, long timestamp, boolean always, boolean reranked)
            throws IOException {
        // A product with no rho is withdrawn entirely, even if the ranker has lists for it.
        ProductRecommendations lists = candidates.list().isEmpty() ? null : ranked.value();
        Neighbours top = rules.top(candidates, lists);
        if (always || rules.hasChanged(top, sent) || (reranked && lists != null)) {
            RelatedProducts record = ListRules.toRecord(Instant.ofEpochMilli(timestamp + 1), top, lists);
            record.setRun(runNumber());
            collect(top.product(), record, timestamp);
            listed.follow(!sent.list().isEmpty(), !top.list().isEmpty());
            // A withdrawal is kept too, as it may have to be sent again.
            lastSent.update(top);
        }
    }

    private void review(Neighbours candidates, boolean reranked, long timestamp, List<PairNews> news)
            throws IOException {
        Neighbours sent = sentFor(candidates.product());
        emit(candidates, sent, timestamp, false, reranked);
        // Its own pairs are reviewed even when it is withdrawn.
        news.get(Keys.groupOf(candidates.product())).reviewed().add(candidates.product());
        rules.pairNews(
                candidates,
                sent,
                pair -> news.get(Keys.groupOf(pair.productA())).entries().add(pair));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        listed.save();
    }
}
