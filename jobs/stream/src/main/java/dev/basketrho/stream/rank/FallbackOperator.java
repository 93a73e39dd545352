package dev.basketrho.stream.rank;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.FallbackProduct;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.stream.rho.ListSendingOperator;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Sends a rare product's lists when they have changed enough. Empty lists withdraw them once it is no longer rare. */
final class FallbackOperator extends ListSendingOperator<ProductRecommendations, FallbackLists> {
    private static final long serialVersionUID = 1;

    private final double minChange;
    private transient ValueState<ProductRecommendations> lastSent;

    private FallbackOperator(double minChange, JobNotes notes) {
        super(notes, Output.FALLBACKS);
        this.minChange = minChange;
    }

    static DataStream<FallbackLists> define(
            DataStream<ProductRecommendations> input, double minChange, JobNotes notes) {
        return input.keyBy(ProductRecommendations::product, Types.STRING)
                .transform(
                        StateLayout.FALLBACKS_UID,
                        new AvroTypeInfo<>(FallbackLists.class),
                        new FallbackOperator(minChange, notes))
                .uid(StateLayout.FALLBACKS_UID);
    }

    @Override
    protected void restore(StateInitializationContext context) {
        lastSent = context.getKeyedStateStore().getState(StateLayout.offers());
    }

    @Override
    protected void send(long timestamp, List<ProductRecommendations> products) throws IOException {
        for (ProductRecommendations lists : products) {
            if (lists.differsFrom(sentFor(lists.product()), minChange)) {
                emit(lists, timestamp);
            }
        }
    }

    @Override
    protected StateDescriptor<?, ?> sentState() {
        return StateLayout.offers();
    }

    @Override
    protected void resend(String product, long timestamp) throws IOException {
        emit(sentFor(product), timestamp);
    }

    private ProductRecommendations sentFor(String product) throws IOException {
        setCurrentKey(product);
        return Objects.requireNonNullElse(lastSent.value(), ProductRecommendations.none(product, true));
    }

    private void emit(ProductRecommendations lists, long timestamp) throws IOException {
        FallbackLists record = new FallbackLists(
                Instant.ofEpochMilli(timestamp + 1),
                lists.product(),
                entries(lists.similar()),
                entries(lists.substitutes()),
                entries(lists.complements()),
                runNumber(),
                lists.availability().reason().orElse(null),
                lists.availability().successor().orElse(null));
        collect(lists.product(), record, timestamp);
        lastSent.update(lists);
    }

    private static List<FallbackProduct> entries(List<Recommendation> list) {
        return list.stream()
                .map(entry -> new FallbackProduct(
                        entry.id(), entry.score(), entry.basis().title()))
                .toList();
    }
}
