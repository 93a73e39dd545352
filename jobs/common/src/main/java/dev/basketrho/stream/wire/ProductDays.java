package dev.basketrho.stream.wire;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DaySales;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** More sales of some products of one key group on a day, counted from 1970-01-01. */
@Internal
public record ProductDays(int group, int day, List<Sale> sales) {
    public static final TypeInformation<ProductDays> TYPE = WireType.inBlocks(
            ProductDays.class,
            (batch, out) -> {
                out.writeLong(batch.group);
                out.writeLong(batch.day);
                Bytes.writeList(batch.sales, out, (sale, to) -> {
                    to.writeText(sale.product);
                    Bytes.writeSales(sale.sales, to);
                });
            },
            (in, ids) -> new ProductDays(
                    in.readInt(),
                    in.readInt(),
                    Bytes.readList(
                            in,
                            ids,
                            (from, known) -> new Sale(
                                    from.readText(known),
                                    new DaySales(from.readLong(), from.readLong(), from.readLong())))));

    /** One product's part. */
    public record Sale(String product, DaySales sales) {}
}
