package dev.basketrho.stream.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.stream.StreamSettings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which changes of a catalog make a ranking due. */
class RankerSettingsTest {
    private static long fingerprint(String flavour, String price, String stock, String... mustMatch) {
        var tea = new ProductDescription("Tea", "", "", Map.of("flavour", flavour, "price", price, "stock", stock));
        return RankerSettings.plain(StreamSettings.DEFAULTS, 0)
                .fingerprint(
                        StreamSettings.DEFAULTS,
                        CatalogSnapshot.describing(Map.of("tea", tea))
                                .with(new MustMatch(List.of(mustMatch)))
                                .forRanking());
    }

    @Test
    void aPriceOrAStockLevelDoesNot() {
        assertThat(fingerprint("mint", "2.5", "7")).isEqualTo(fingerprint("mint", "1.99", "6"));
    }

    @Test
    void anAttributeOrAColumnToMatchDoes() {
        assertThat(List.of(
                        fingerprint("mint", "2.5", "7"),
                        fingerprint("lemon", "2.5", "7"),
                        fingerprint("mint", "2.5", "7", "price"),
                        fingerprint("mint", "1.99", "7", "price")))
                .doesNotHaveDuplicates();
    }
}
