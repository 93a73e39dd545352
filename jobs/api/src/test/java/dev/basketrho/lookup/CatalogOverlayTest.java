package dev.basketrho.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.result.Result;
import dev.basketrho.result.SmallResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogOverlayTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private CatalogOverlay overlay(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("catalog.csv"), text);
        return new CatalogOverlay(
                Catalog.read(file, FileOptions.DETECT, LayoutOptions.DETECT, folder, warnings::add), warnings::add);
    }

    @Test
    void theCatalogComesFirstWithAllItsColumnsAndTheResultFillsTheGaps() throws IOException {
        Result result = overlay(
                        "product_id,name,Flavour\ntea,Sencha,grassy\ntea,Sencha,sweet\ncoffee,,\nset,,\nx,,\nnew,Oolong,\n")
                .apply(SmallResult.create());

        assertThat(result.product("tea").description())
                .isEqualTo(new ProductDescription(
                        "Sencha", "Drinks", "", Map.of("Flavour", "grassy", "brand", "Leaf", "=Size", "-20 g")));
        assertThat(result.product("tea").basketsIfKnown()).hasValue(40);
        assertThat(result.product("coffee").name()).isEqualTo("Café noir");
        assertThat(result.product("new").name()).isEqualTo("Oolong");
        assertThat(result.product("new").basketsIfKnown()).isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aCatalogOfOtherIdsIsReportedOnceForTheSameProducts() throws IOException {
        CatalogOverlay overlay = overlay("product_id,name\n1,Soap\n");

        overlay.apply(SmallResult.create());
        overlay.apply(SmallResult.create());

        assertThat(warnings).singleElement().asString().contains("match none of the 6 products");
    }

    @Test
    void aNewerCatalogTakesEffectBeforeTheListsAreMadeAgain() throws IOException {
        Result result = overlay(
                        "product_id,name,status,replaced_by\ntea,,,leaves\nleaves,Loose tea,,\ncoffee,,discontinued,\nset,,,\nx,,,\n")
                .apply(SmallResult.create());

        assertThat(result.currentId("tea")).isEqualTo("leaves");
        assertThat(result.product("leaves").basketsIfKnown()).hasValue(40);
        assertThat(result.recommendationsOf("leaves").complements())
                .map(Recommendation::id)
                .containsExactly("-5");
        assertThat(result.recommendationsOf("leaves").substitutes())
                .as("coffee was the only one")
                .isEmpty();
        assertThat(result.listsOf("leaves").closest()).map(Neighbour::id).containsExactly("coffee");
        assertThat(result.recommendationsOf("coffee").substitutes())
                .map(Recommendation::id)
                .containsExactly("leaves");
    }

    @Test
    void ofTwoIdsWithListsTheBetterSellerIsKeptAndNeitherListsTheOther() throws IOException {
        Result result = overlay("product_id,name,replaced_by\ncoffee,,tea\ntea,Brew,\nset,,\nx,,\n")
                .apply(SmallResult.create());

        assertThat(result.product("tea").basketsIfKnown()).hasValue(200);
        assertThat(result.recommendationsOf("tea").isEmpty()).isTrue();
        assertThat(result.listsOf("tea").closest()).isEmpty();
        assertThat(result.recommendationsOf("-5").complements())
                .as("an entry for the lesser id stays, without its count")
                .singleElement()
                .matches(entry -> entry.id().equals("tea") && entry.sharedBaskets() == Recommendation.UNKNOWN);
    }

    @Test
    void aCatalogThatReversesAReplacementWins() throws IOException {
        Result replaced = overlay("product_id,name,replaced_by\ntea,,leaves\nleaves,Tea,\ncoffee,,\nset,,\nx,,\n")
                .apply(SmallResult.create());

        Result result = overlay("product_id,name,replaced_by\ntea,Tea,\nleaves,,tea\ncoffee,,\nset,,\nx,,\n")
                .apply(replaced);

        assertThat(result.currentId("leaves")).isEqualTo("tea");
        assertThat(result.recommendationsOf("tea"))
                .isEqualTo(SmallResult.create().recommendationsOf("tea"));
    }
}
