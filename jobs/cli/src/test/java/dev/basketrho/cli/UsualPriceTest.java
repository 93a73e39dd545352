package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The prices on the receipts reach the analysis through the savepoint. */
class UsualPriceTest {
    @TempDir
    Path folder;

    private SavepointInfo count(String name, String receipts, Object... options) throws Exception {
        return SavedProducts.count(folder, name, receipts, "--parallelism=2", List.of(options));
    }

    private static Scope scopeOf(SavepointInfo savepoint, CatalogSnapshot catalog) throws Exception {
        return Scope.of(SavedProducts.read(savepoint, false), catalog, SavedProducts.SETTINGS);
    }

    @Test
    void receiptsWithoutTimesGivePricesAndNoDailySales() throws Exception {
        SavepointInfo savepoint =
                count("undated", "basket_id,product_id,price\n1,tea,2\n1,jam,\n2,bag,\n2,tea,8\n2,rye,1\n");
        var jam = new ProductDescription("", "", "", Map.of("price", "3.5"));

        assertThat(scopeOf(savepoint, CatalogSnapshot.describing(Map.of("jam", jam)))
                        .eligible())
                .map(ProductFacts::price)
                .containsExactly(Double.NaN, 3.5, 1.0, 4.0);
        assertThat(StoredOperators.of(savepoint).hasNoKeys(StateLayout.DAILY_SALES_UID))
                .isTrue();
    }

    @Test
    void pricesOutlastTheHorizonAndFollowReplacementsAndRetractions() throws Exception {
        String header = "basket_id,product_id,timestamp,price\n";
        String wrong = "2,old,2025-01-02T10:00:00Z,500\n";
        count(
                "all",
                header + "1,old,2025-01-01T10:00:00Z,1\n" + wrong + "3,tea,2025-03-01T10:00:00Z,9\n",
                "--horizon=7d");
        SavepointInfo savepoint =
                count("corrected", header + wrong, "--retract", "--from-savepoint", folder.resolve("all"));
        var replaced = new CatalogSnapshot(
                Map.of("old", ProductDescription.NONE), Map.of("old", Availability.replacedBy("tea")));

        RankableProduct tea =
                scopeOf(savepoint, replaced).assortment(true).eligible().get(0);
        assertThat(tea.baskets()).isOne();
        assertThat(tea.price()).isCloseTo(3, within(1e-6));
    }
}
