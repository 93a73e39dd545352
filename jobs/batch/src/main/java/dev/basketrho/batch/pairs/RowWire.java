package dev.basketrho.batch.pairs;

import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** How rows of rho travel: as two blocks of bytes, since all pairs pass this way. */
final class RowWire {
    static final TypeInformation<RhoRow> TYPE = WireType.of(RhoRow.class, RowWire::write, RowWire::read);

    private RowWire() {}

    private static void write(RhoRow row, DataOutputView out) throws IOException {
        int size = row.others().length;
        byte[] bytes = new byte[size * (Double.BYTES + Integer.BYTES)];
        rhos(bytes).put(row.rhos());
        others(bytes, size).put(row.others());
        out.writeInt(row.product());
        out.writeInt(size);
        out.write(bytes);
    }

    private static RhoRow read(DataInputView in) throws IOException {
        int product = in.readInt();
        int size = in.readInt();
        byte[] bytes = new byte[size * (Double.BYTES + Integer.BYTES)];
        in.readFully(bytes);
        RhoRow row = new RhoRow(product, new int[size], new double[size]);
        rhos(bytes).get(row.rhos());
        others(bytes, size).get(row.others());
        return row;
    }

    private static DoubleBuffer rhos(byte[] bytes) {
        return ByteBuffer.wrap(bytes).asDoubleBuffer();
    }

    private static IntBuffer others(byte[] bytes, int size) {
        return ByteBuffer.wrap(bytes).position(size * Double.BYTES).asIntBuffer();
    }
}
