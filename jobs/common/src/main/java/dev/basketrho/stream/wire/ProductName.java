package dev.basketrho.stream.wire;

import dev.basketrho.core.Internal;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** What the receipts now call a product, and its shelf. Each is empty where they do not say. */
@Internal
public record ProductName(String id, String name, String shelf) {
    public static final TypeInformation<ProductName> TYPE = WireType.of(
            ProductName.class,
            (value, out) -> {
                Bytes.writeText(value.id, out);
                Bytes.writeText(value.name, out);
                Bytes.writeText(value.shelf, out);
            },
            in -> new ProductName(Bytes.readId(in), Bytes.readText(in), Bytes.readText(in)));

    public ProductName(String id, String name) {
        this(id, name, "");
    }
}
