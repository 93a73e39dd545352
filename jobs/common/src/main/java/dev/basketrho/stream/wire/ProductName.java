package dev.basketrho.stream.wire;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** What the receipts now call a product; empty if they give no name. */
@Internal
public record ProductName(String id, String name) {
    public static final TypeInformation<ProductName> TYPE = WireType.of(
            ProductName.class,
            (value, out) -> {
                Bytes.writeText(value.id, out);
                Bytes.writeText(value.name, out);
            },
            in -> new ProductName(Bytes.readId(in), Bytes.readText(in)));
}
