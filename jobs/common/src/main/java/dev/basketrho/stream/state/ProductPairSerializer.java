package dev.basketrho.stream.state;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.ImmutableSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The stored form of a pair key: the two ids, each as Avro encodes a string. */
@Internal
public final class ProductPairSerializer extends ImmutableSerializer<ProductPair> {
    public static final ProductPairSerializer INSTANCE = new ProductPairSerializer();

    private static final long serialVersionUID = 1L;

    @Override
    public void serialize(ProductPair pair, DataOutputView out) throws IOException {
        ByteSink bytes = Bytes.sink();
        bytes.writeText(pair.a());
        bytes.writeText(pair.b());
        Bytes.write(bytes, out);
    }

    @Override
    public ProductPair deserialize(DataInputView in) throws IOException {
        return new ProductPair(Bytes.readId(in), Bytes.readId(in));
    }

    @Override
    public TypeSerializerSnapshot<ProductPair> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<ProductPair> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
