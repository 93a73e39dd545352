package dev.basketrho.stream.wire;

import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** How neighbours travel. */
public final class NeighbourWire {
    public static final TypeInformation<Neighbours> TYPE = WireType.of(
            Neighbours.class,
            (value, out) -> {
                Bytes.writeText(value.product(), out);
                Bytes.writeList(value.list(), out, NeighbourWire::write);
            },
            in -> new Neighbours(Bytes.readId(in), Bytes.readList(in, NeighbourWire::read)));

    private NeighbourWire() {}

    public static void write(Neighbour neighbour, DataOutputView out) throws IOException {
        Bytes.writeText(neighbour.id(), out);
        out.writeDouble(neighbour.rho());
        Bytes.writeLong(neighbour.basketsBoth(), out);
    }

    public static Neighbour read(DataInputView in) throws IOException {
        return new Neighbour(Bytes.readId(in), in.readDouble(), Bytes.readLong(in));
    }
}
