package dev.basketrho.stream.state;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.ImmutableSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The stored form of a day's sales: quantity, then the high and low halves of revenue, each as Avro encodes a long. */
@Internal
public final class DaySalesSerializer extends ImmutableSerializer<DaySales> {
    public static final DaySalesSerializer INSTANCE = new DaySalesSerializer();

    private static final long serialVersionUID = 1L;

    @Override
    public void serialize(DaySales sales, DataOutputView out) throws IOException {
        ByteSink bytes = Bytes.sink();
        write(sales, bytes);
        Bytes.write(bytes, out);
    }

    public static void write(DaySales sales, ByteSink out) {
        Bytes.writeSales(sales, out);
    }

    @Override
    public DaySales deserialize(DataInputView in) throws IOException {
        return new DaySales(Bytes.readLong(in), Bytes.readLong(in), Bytes.readLong(in));
    }

    @Override
    public TypeSerializerSnapshot<DaySales> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<DaySales> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
