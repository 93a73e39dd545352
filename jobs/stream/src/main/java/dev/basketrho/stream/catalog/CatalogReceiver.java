package dev.basketrho.stream.catalog;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** An operator with one input of its own. {@link CatalogUpdates#transform} may give it the catalog's versions as a second. */
@Internal
public interface CatalogReceiver<I, O>
        extends OneInputStreamOperator<I, O>, TwoInputStreamOperator<I, CatalogSnapshot, O> {
    CatalogInForce catalog();

    @Override
    default void processElement1(StreamRecord<I> record) throws Exception {
        processElement(record);
    }

    @Override
    default void processElement2(StreamRecord<CatalogSnapshot> version) {
        catalog().receive(version.getValue(), version.getTimestamp());
    }
}
