package dev.basketrho.stream.customer;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.stream.basket.BasketPacker;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Packs the baskets that have a customer before the shuffle. No window waits for them, so a batch leaves when it is full, or at a checkpoint. */
final class CustomerPacker extends AbstractStreamOperator<StoredBaskets>
        implements OneInputStreamOperator<CountedBasket, StoredBaskets> {
    private static final long serialVersionUID = 1;

    private transient BasketPacker.Batch batch;

    static DataStream<StoredBaskets> pack(DataStream<CountedBasket> baskets) {
        return baskets.transform("pack-for-customers", new AvroTypeInfo<>(StoredBaskets.class), new CustomerPacker())
                .uid("pack-for-customers");
    }

    @Override
    public void open() {
        batch = new BasketPacker.Batch();
    }

    @Override
    public void processElement(StreamRecord<CountedBasket> record) {
        if (!record.getValue().customer().isEmpty()) {
            batch.addWithCustomer(record.getValue());
            if (batch.isFull()) {
                send();
            }
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        send();
    }

    @Override
    public void finish() {
        send();
    }

    private void send() {
        if (!batch.isEmpty()) {
            output.collect(new StreamRecord<>(batch.toStored(0)));
            batch = new BasketPacker.Batch();
        }
    }
}
