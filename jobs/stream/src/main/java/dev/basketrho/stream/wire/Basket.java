package dev.basketrho.stream.wire;

import dev.basketrho.avro.state.SaleLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Sale lines with one basket id: a piece of a basket as it was read, or a whole one.
 *
 * @param weight 1, or -1 for a basket that is taken back out of the counts
 */
public record Basket(String id, List<SaleLine> lines, int weight) {
    public static final TypeInformation<Basket> TYPE = WireType.of(Basket.class, Basket::write, Basket::read);

    /** The time of its earliest line. */
    public long time() {
        return earliest(lines);
    }

    /** The largest long if there are no lines. */
    public static long earliest(List<SaleLine> lines) {
        long earliest = Long.MAX_VALUE;
        for (SaleLine line : lines) {
            earliest = Math.min(earliest, line.getTimeMs());
        }
        return earliest;
    }

    private void write(DataOutputView out) throws IOException {
        Bytes.writeText(id, out);
        out.writeByte(weight);
        Bytes.writeLong(lines.size(), out);
        String source = "";
        for (SaleLine line : lines) {
            boolean newSource = !line.getSource().equals(source);
            out.writeBoolean(newSource);
            if (newSource) {
                source = line.getSource();
                Bytes.writeText(source, out);
            }
            Bytes.writeText(line.getProductId(), out);
            out.writeLong(line.getTimeMs());
            out.writeLong(line.getQuantityMicros());
            out.writeLong(line.getPriceMicros());
            out.writeLong(line.getPosition());
            Bytes.writeText(line.getLineId(), out);
        }
    }

    private static Basket read(DataInputView in) throws IOException {
        String id = Bytes.readText(in);
        int weight = in.readByte();
        int size = Bytes.readInt(in);
        List<SaleLine> lines = new ArrayList<>(size);
        String source = "";
        for (int i = 0; i < size; i++) {
            if (in.readBoolean()) {
                source = Bytes.readId(in);
            }
            lines.add(new SaleLine(
                    Bytes.readId(in),
                    in.readLong(),
                    in.readLong(),
                    in.readLong(),
                    source,
                    in.readLong(),
                    Bytes.readText(in)));
        }
        return new Basket(id, lines, weight);
    }
}
