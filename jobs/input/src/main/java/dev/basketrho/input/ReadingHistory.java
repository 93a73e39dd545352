package dev.basketrho.input;

import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.input.value.DateOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the input so far has settled, so that more of it is read the same way.
 *
 * @param idsAreNames whether names stand in for a SKU column; null if there has been none
 * @param latestSale the smallest long if there has been none
 */
public record ReadingHistory(
        List<KnownFile> files,
        @Nullable DateOrder dateOrder,
        @Nullable Boolean idsAreNames,
        long latestSale) {
    public static final ReadingHistory NONE = new ReadingHistory(List.of(), null, null, Long.MIN_VALUE);

    public static ReadingHistory of(Manifest manifest) {
        return new ReadingHistory(
                manifest.getFiles(),
                manifest.getDateOrder() == null ? null : DateOrder.valueOf(manifest.getDateOrder()),
                manifest.getIdsAreNames(),
                manifest.getLatestSaleMs());
    }
}
