package dev.basketrho.stream.rank;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.FallbackProduct;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.stream.rho.SendingOperator;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Sends a rare product's lists when they have changed enough, and withdraws them once it is eligible or gone. */
final class FallbackOperator extends SendingOperator<ProductRecommendations, FallbackLists> {
    private static final long serialVersionUID = 1;

    private final double minChange;
    private transient ValueState<ProductRecommendations> lastSent;

    private FallbackOperator(double minChange, JobNotes notes) {
        super(notes, Output.FALLBACKS);
        this.minChange = minChange;
    }

    static DataStream<FallbackLists> define(
            DataStream<ProductRecommendations> offers, double minChange, JobNotes notes) {
        return offers.keyBy(ProductRecommendations::product, Types.STRING)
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
        for (ProductRecommendations own : products) {
            setCurrentKey(own.product());
            if (own.differsFrom(
                    Objects.requireNonNullElse(lastSent.value(), ProductRecommendations.none(own.product(), true)),
                    minChange)) {
                emit(own, timestamp);
                lastSent.update(own);
            }
        }
    }

    @Override
    protected void betweenWindows() throws IOException {
        if (resends().takeDueNow()) {
            Keys.<String>forEach(
                    this,
                    StateLayout.offers(),
                    product -> emit(lastSent.value(), resends().lastWindow()));
        }
    }

    private void emit(ProductRecommendations own, long timestamp) {
        output.collect(new StreamRecord<>(
                new FallbackLists(
                        Instant.ofEpochMilli(timestamp + 1),
                        own.product(),
                        entries(own.similar()),
                        entries(own.substitutes()),
                        entries(own.complements())),
                timestamp));
    }

    private static List<FallbackProduct> entries(List<Recommendation> list) {
        return list.stream()
                .map(offer -> new FallbackProduct(
                        offer.id(), offer.score(), offer.basis().title()))
                .toList();
    }
}
