package dev.basketrho.batch.demand;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.DaySalesSerializer;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Sales by day, on their way to a group: one product's, or, with an empty id, a part of the whole shop's. */
record Series(String group, String product, Map<Integer, DaySales> days) {
    static final TypeInformation<Series> TYPE = WireType.of(Series.class, Series::write, Series::read);

    Series plus(Series other) {
        Map<Integer, DaySales> sums = new Int2ObjectOpenHashMap<>(days);
        other.days.forEach((day, sales) -> sums.merge(day, sales, DaySales::plus));
        return new Series(group, product, sums);
    }

    private void write(DataOutputView out) throws IOException {
        Bytes.writeText(group, out);
        Bytes.writeText(product, out);
        out.writeInt(days.size());
        for (Map.Entry<Integer, DaySales> day : days.entrySet()) {
            out.writeInt(day.getKey());
            DaySalesSerializer.INSTANCE.serialize(day.getValue(), out);
        }
    }

    private static Series read(DataInputView in) throws IOException {
        Series series = new Series(Bytes.readId(in), Bytes.readId(in), new Int2ObjectOpenHashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            series.days.put(in.readInt(), DaySalesSerializer.INSTANCE.deserialize(in));
        }
        return series;
    }
}
