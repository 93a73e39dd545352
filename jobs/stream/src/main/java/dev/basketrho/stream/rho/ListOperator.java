package dev.basketrho.stream.rho;

import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.PairNews;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

/** Merges the shares' candidates into each product's top k, and sends a list that has changed enough. */
public final class ListOperator extends WindowedOperator<Neighbours, RelatedProducts> {
    public static final OutputTag<PairNews> PAIRS = new OutputTag<>("pairs", PairNews.TYPE);

    private static final long serialVersionUID = 1L;

    private final ListRules rules;
    private transient ValueState<Neighbours> lastSent;
    private transient RunningTotal listed;

    private ListOperator(StreamSettings settings) {
        rules = new ListRules(settings.topK(), settings.minChange(), settings.allPairs());
    }

    public static SingleOutputStreamOperator<RelatedProducts> merge(
            DataStream<Neighbours> candidates, StreamSettings settings) {
        return candidates
                .keyBy(Neighbours::product, Types.STRING)
                .transform(StateLayout.LISTS_UID, new AvroTypeInfo<>(RelatedProducts.class), new ListOperator(settings))
                .uid(StateLayout.LISTS_UID);
    }

    /** What a share sends in place of its candidates if it has none to give. No list is whole then, so none is sent. */
    static Stream<Neighbours> vetoes() {
        return IntStream.range(0, StateLayout.KEY_GROUPS)
                .mapToObj(group -> new Neighbours(Keys.textAnchor(group), List.of(), Feed.EMPTY));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        lastSent = context.getKeyedStateStore().getState(StateLayout.sentLists());
        listed = new RunningTotal(Total.PRODUCTS_LISTED, context.getOperatorStateStore(), getRuntimeContext());
    }

    @Override
    protected void closeWindow(long timestamp, List<Neighbours> parts) throws IOException {
        if (parts.stream().anyMatch(part -> Keys.isAnchor(part.product()))) {
            return;
        }
        List<PairNews> news = IntStream.range(0, StateLayout.KEY_GROUPS)
                .mapToObj(group -> new PairNews(group, new ArrayList<>(), new ArrayList<>()))
                .toList();
        for (List<Neighbours> ofProduct : parts.stream()
                .collect(Collectors.groupingBy(Neighbours::product))
                .values()) {
            review(rules.merge(ofProduct), timestamp, news);
        }
        news.stream()
                .filter(batch -> !batch.reviewed().isEmpty() || !batch.entries().isEmpty())
                .forEach(batch -> output.collect(PAIRS, new StreamRecord<>(batch, timestamp)));
    }

    private void review(Neighbours candidates, long timestamp, List<PairNews> news) throws IOException {
        setCurrentKey(candidates.product());
        Neighbours sent = Objects.requireNonNullElseGet(
                lastSent.value(), () -> new Neighbours(candidates.product(), List.of(), Feed.EMPTY));
        Neighbours top = rules.top(candidates);
        if (rules.isNews(top, sent)) {
            output.collect(new StreamRecord<>(ListRules.toRecord(Instant.ofEpochMilli(timestamp + 1), top), timestamp));
            listed.follow(!sent.list().isEmpty(), !top.list().isEmpty());
            if (top.list().isEmpty()) {
                lastSent.clear();
            } else {
                lastSent.update(top);
            }
        }
        // Its own pairs are reviewed even when it is withdrawn.
        news.get(Keys.groupOf(candidates.product())).reviewed().add(candidates.product());
        rules.pairNews(
                candidates,
                sent,
                pair -> news.get(Keys.groupOf(pair.productA())).entries().add(pair));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNothingHeld();
        listed.save();
    }
}
