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
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Merges the shares' candidates into each product's top k, adds its latest lists from the ranker, and sends what has changed enough. */
@Internal
public final class ListOperator extends SendingOperator<ListNews, RelatedProducts> {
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

    /** With no ranker: the lists are those that come with the candidates. */
    public static SingleOutputStreamOperator<RelatedProducts> merge(
            DataStream<Neighbours> candidates, StreamSettings settings) {
        return define(asNews(candidates), settings, JobNotes.NONE);
    }

    public static SingleOutputStreamOperator<RelatedProducts> merge(
            DataStream<Neighbours> candidates,
            DataStream<ListNews> fromRanker,
            StreamSettings settings,
            JobNotes notes) {
        return define(asNews(candidates).union(fromRanker), settings, notes);
    }

    private static DataStream<ListNews> asNews(DataStream<Neighbours> candidates) {
        return candidates
                .<ListNews>map(ListNews.Closest::new, ListNews.TYPE)
                .name("closest")
                .uid("closest");
    }

    private static SingleOutputStreamOperator<RelatedProducts> define(
            DataStream<ListNews> news, StreamSettings settings, JobNotes notes) {
        return news.keyBy(ListNews::key, Types.STRING)
                .transform(
                        StateLayout.LISTS_UID,
                        new AvroTypeInfo<>(RelatedProducts.class),
                        new ListOperator(settings, notes))
                .uid(StateLayout.LISTS_UID);
    }

    /**
     * What the tiles send in place of their candidates once they have outgrown their memory: one for each key group, under its anchor.
     * A list would then lack that share's products, so a task that gets one sends no list in that window.
     */
    static Stream<Neighbours> vetoes() {
        return IntStream.range(0, StateLayout.KEY_GROUPS)
                .mapToObj(group -> new Neighbours(Keys.textAnchor(group), List.of(), Feed.EMPTY));
    }

    @Override
    protected void restore(StateInitializationContext context) throws Exception {
        lastSent = context.getKeyedStateStore().getState(StateLayout.sentLists());
        ranked = context.getKeyedStateStore().getState(StateLayout.offers());
        listed = new RunningTotal(Total.PRODUCTS_LISTED, context.getOperatorStateStore(), getRuntimeContext());
    }

    @Override
    protected void send(long timestamp, List<ListNews> all) throws IOException {
        Set<String> reranked = takeRanked(all);
        Map<String, List<Neighbours>> candidates = only(ListNews.Closest.class, all)
                .map(ListNews.Closest::candidates)
                .collect(Collectors.groupingBy(Neighbours::product));
        if (candidates.keySet().stream().anyMatch(Keys::isAnchor)) {
            return;
        }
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
    protected void betweenWindows() throws IOException {
        if (resends().takeDueNow()) {
            for (String product : Keys.<String>of(this, StateLayout.sentLists())) {
                Neighbours sent = sentFor(product);
                emit(sent, sent, resends().lastWindow(), true, false);
            }
        }
    }

    private static <T> Stream<T> only(Class<T> kind, List<ListNews> all) {
        return all.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Stores the ranker's news. Returns the products whose lists it has changed. */
    private Set<String> takeRanked(List<ListNews> all) throws IOException {
        Set<String> left = only(ListNews.Left.class, all)
                .flatMap(news -> news.products().stream())
                .collect(Collectors.toSet());
        Map<String, ProductRecommendations> latest = new HashMap<>();
        if (!left.isEmpty()) {
            Keys.<String>forEach(
                    this,
                    StateLayout.offers(),
                    product -> latest.put(product, ranked.value().without(left)));
        }
        only(ListNews.Ranked.class, all).forEach(news -> latest.put(news.key(), news.offers()));
        Set<String> changed = new HashSet<>();
        for (ProductRecommendations offers : latest.values()) {
            setCurrentKey(offers.product());
            ProductRecommendations before = ranked.value();
            if (before == null || offers.differsFrom(before, rules.minChange())) {
                changed.add(offers.product());
            }
            if (left.contains(offers.product())) {
                ranked.clear();
            } else if (!offers.equals(before)) {
                ranked.update(offers);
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
        // A product with no rho is withdrawn whole, whatever the ranker has for it.
        ProductRecommendations offers = candidates.list().isEmpty() ? null : ranked.value();
        Neighbours top = rules.top(candidates, offers);
        if (always || rules.isNews(top, sent) || (reranked && offers != null)) {
            output.collect(new StreamRecord<>(
                    ListRules.toRecord(Instant.ofEpochMilli(timestamp + 1), top, offers), timestamp));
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
