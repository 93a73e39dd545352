package dev.basketrho.stream.state;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.ImmutableSerializer;
import dev.basketrho.stream.wire.NeighbourWire;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The stored form of a product's lists: its id, its neighbours, and its three rankings. */
@Internal
public final class NeighboursSerializer extends ImmutableSerializer<Neighbours> {
    public static final NeighboursSerializer INSTANCE = new NeighboursSerializer();

    private static final long serialVersionUID = 1;

    @Override
    public void serialize(Neighbours lists, DataOutputView out) throws IOException {
        ByteSink block = Bytes.sink();
        block.writeText(lists.product());
        Bytes.writeList(lists.list(), block, NeighbourWire::write);
        NeighbourWire.writeFeed(lists.feed(), block);
        Bytes.writeBlock(block, out);
    }

    @Override
    public Neighbours deserialize(DataInputView in) throws IOException {
        return Bytes.readBlock(
                in,
                (block, ids) -> new Neighbours(
                        block.readText(ids),
                        Bytes.readList(block, ids, NeighbourWire::read),
                        NeighbourWire.readFeed(block, ids)));
    }

    @Override
    public TypeSerializerSnapshot<Neighbours> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<Neighbours> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
