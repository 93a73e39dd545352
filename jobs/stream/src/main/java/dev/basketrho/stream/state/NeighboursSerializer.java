package dev.basketrho.stream.state;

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
public final class NeighboursSerializer extends ImmutableSerializer<Neighbours> {
    public static final NeighboursSerializer INSTANCE = new NeighboursSerializer();

    private static final long serialVersionUID = 1;

    @Override
    public void serialize(Neighbours lists, DataOutputView out) throws IOException {
        Bytes.writeText(lists.product(), out);
        Bytes.writeList(lists.list(), out, NeighbourWire::write);
        NeighbourWire.writeFeed(lists.feed(), out);
    }

    @Override
    public Neighbours deserialize(DataInputView in) throws IOException {
        return new Neighbours(Bytes.readId(in), Bytes.readList(in, NeighbourWire::read), NeighbourWire.readFeed(in));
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
