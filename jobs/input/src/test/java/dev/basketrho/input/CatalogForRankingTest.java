package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.words.RowWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the ranker gets to see of a catalog. */
class CatalogForRankingTest {
    private static final Exclusions NO_EXCLUSIONS = new Exclusions(List.of());

    private static final String MEMORY = """
            product_id,name,Vendor,Socket Type,barcode,price,unused
            a,Memory A,Acme,DDR4,111,20,
            b,Memory B,ACME, ddr4 ,222,,
            c,Memory C,Bolt,DDR5,333,0,
            d,Memory D,,N/A,444,9.5,
            """;

    @TempDir
    Path folder;

    private Catalog read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("catalog.csv"), text);
        return Catalog.read(file, FileOptions.DETECT, LayoutOptions.DETECT, folder, warning -> {});
    }

    private static RankableProduct rankable(
            CatalogSnapshot catalog, String id, ProductDescription fromReceipts, PriceSums prices) {
        return RankableProduct.of(
                id, catalog, fromReceipts, new EligibleProducts.Totals(1, 1, 1, prices), true, Availability.OFFERED);
    }

    private static RankableProduct rankable(CatalogSnapshot catalog, String id) {
        return rankable(catalog, id, ProductDescription.NONE, PriceSums.NONE);
    }

    @Test
    void onlyTheColumnsThatDescribeAProductAreKept() throws IOException {
        String rows = IntStream.range(0, 60)
                .mapToObj(row -> String.join(
                        ",",
                        "p" + row,
                        "Tea " + row,
                        "Brand " + row,
                        row % 2 == 0 ? "Mint" : "Lemon",
                        Integer.toString(50 + row % 20),
                        Integer.toString(2 + row % 2),
                        "2.50,1.10,active",
                        Integer.toString(row % 3),
                        Integer.toString(row % 30),
                        "X" + row,
                        "2025-01-0" + (1 + row % 3),
                        "https://shop.example/" + row % 3,
                        "A fine tea. ".repeat(8)))
                .collect(Collectors.joining("\n"));
        CatalogSnapshot brief =
                read("product_id,name,brand,flavour,size,ply,price,cost,status,StockLevel,depot,model,launch,page,blurb\n"
                                + rows)
                        .briefSnapshot(NO_EXCLUSIONS);

        assertThat(rankable(brief, "p0").description().attributes())
                .isEqualTo(Map.of("brand", "brand 0", "flavour", "mint", "size", "50", "ply", "2"));
    }

    @Test
    void noColumnThatDecidesAvailabilityIsKept() {
        Map<String, String> columns = Stream.of("status", "active", "discontinued", "stock", "successor")
                .flatMap(kind -> RowWords.of(kind + "-column").stream())
                .collect(Collectors.toMap(name -> name, name -> "yes"));
        CatalogSnapshot catalog = CatalogSnapshot.describing(Map.of("a", new ProductDescription("", "", "", columns)));

        assertThat(columns).containsKeys("instock", "replacedby");
        assertThat(catalog.forRanking().describe("a").attributes()).isEmpty();
    }

    @Test
    void theReceiptsPriceComesBeforeTheCatalogs() throws IOException {
        CatalogSnapshot brief = read(MEMORY).briefSnapshot(NO_EXCLUSIONS);
        PriceSums atOne = new PriceSums(3, 0);

        assertThat(rankable(brief, "a", ProductDescription.NONE, atOne).price()).isEqualTo(1);
        assertThat(Stream.of("a", "b", "c", "d").map(id -> rankable(brief, id).price()))
                .containsExactly(20.0, Double.NaN, Double.NaN, 9.5);
    }

    @Test
    void valuesMustMatchWhereBothProductsHaveOne() throws IOException {
        CatalogSnapshot brief =
                read(MEMORY).withMustMatch(List.of(" socket TYPE", "vendor")).briefSnapshot(NO_EXCLUSIONS);
        RankableProduct product = rankable(brief, "a");
        ProductDescription onReceipts = new ProductDescription("", "", "", Map.of("brand", "Bolt"));

        assertThat(product.mustMatch()).isEqualTo(Map.of("brand", "acme", "socket type", "ddr4"));
        assertThat(Stream.of("b", "c", "d").filter(id -> rankable(brief, id).mayReplace(product)))
                .containsExactly("b", "d");
        assertThat(rankable(brief, "d", onReceipts, PriceSums.NONE).mayReplace(product))
                .isFalse();
        assertThat(rankable(brief, "b", onReceipts, PriceSums.NONE).mayReplace(product))
                .isTrue();
    }

    @Test
    void aColumnThatIsOtherwiseDroppedCanBeBindingAndSurvivesStorage() throws IOException {
        CatalogSnapshot brief =
                read(MEMORY).withMustMatch(List.of("barcode", "unused")).briefSnapshot(NO_EXCLUSIONS);
        ByteSink bytes = new ByteSink();
        brief.write(bytes);

        assertThat(rankable(brief, "a").mustMatch()).isEqualTo(Map.of("barcode", "111"));
        assertThat(rankable(brief, "a").description().attributes()).containsOnlyKeys("brand", "Socket Type");
        assertThat(CatalogSnapshot.read(new ByteSource(bytes.toArray(), 0))).isEqualTo(brief);
    }

    @Test
    void anUnknownColumnIsRefusedWithTheKnownOnes() throws IOException {
        Catalog catalog = read(MEMORY);

        assertThatThrownBy(() -> catalog.withMustMatch(List.of("socket")))
                .hasMessageContainingAll(
                        "catalog.csv", "no column 'socket'", "barcode, brand, name, price, socket type");
        assertThatThrownBy(() -> Catalog.NONE.withMustMatch(List.of("socket"))).hasMessageContaining("--catalog");
    }
}
