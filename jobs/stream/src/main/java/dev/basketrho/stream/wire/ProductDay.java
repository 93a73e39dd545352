package dev.basketrho.stream.wire;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.DaySalesSerializer;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** More sales of a product on a day, counted from 1970-01-01. */
public record ProductDay(String product, int day, DaySales sales) {
    public static final TypeInformation<ProductDay> TYPE = WireType.of(
            ProductDay.class,
            (value, out) -> {
                Bytes.writeText(value.product, out);
                out.writeInt(value.day);
                DaySalesSerializer.INSTANCE.serialize(value.sales, out);
            },
            in -> new ProductDay(Bytes.readId(in), in.readInt(), DaySalesSerializer.INSTANCE.deserialize(in)));
}
