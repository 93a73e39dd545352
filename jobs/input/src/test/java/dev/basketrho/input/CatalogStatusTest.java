package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogStatusTest {
    private static final Exclusions NO_EXCLUSIONS = new Exclusions(List.of());

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Catalog read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("catalog.csv"), text);
        return Catalog.read(file, FileOptions.DETECT, LayoutOptions.DETECT, folder, warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "status,discontinued,discontinued",
        "Status,Archived,discontinued",
        "status,active,offered",
        "status,,offered",
        "status,seasonal,offered",
        "stock_status,outofstock,out_of_stock",
        "availability,out of stock,out_of_stock",
        "availability,in stock,offered",
        "in_stock,false,out_of_stock",
        "In stock?,0,out_of_stock",
        "in_stock,0.0,out_of_stock",
        "in_stock,12,offered",
        "in_stock,,offered",
        "active,N,discontinued",
        "is_active,TRUE,offered",
        "Published,-1,discontinued",
        "Discontinued,1,discontinued",
        "Discontinued,0,offered",
        "colour,no,offered",
        "replaced_by,b,replaced",
        "replaced_by,NULL,offered",
        "replaced_by,0,offered"
    })
    void aColumnRulesAProductOutOnlyByAWordThatSaysSo(String column, String value, String expected) throws IOException {
        Catalog catalog = read("product_id,name," + column + "\na,Tea," + value + "\nb,Milk,\n");

        assertThat(catalog.snapshot(NO_EXCLUSIONS).availabilityOf("a").title()).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aProductIsOfferedIfAnyOfItsVariantsIs() throws IOException {
        Catalog catalog = read("product_id,name,size,in_stock\na,Shirt,S,no\na,Shirt,M,yes\nb,Cap,S,no\nb,Cap,M,no\n");

        assertThat(catalog.snapshot(NO_EXCLUSIONS).notOffered()).containsOnlyKeys("b");
    }

    @Test
    void aChainEndsInOneIdThatInheritsTheLabelsButNotTheStatus() throws IOException {
        Catalog catalog = read("""
                product_id,name,category,status,replaced_by
                a,Tea,Drinks,discontinued,b
                b,Green tea,,discontinued,c
                d,Milk,Dairy,,e
                e,Whole milk,,,
                """);

        CatalogSnapshot snapshot = catalog.snapshot(NO_EXCLUSIONS);
        assertThat(snapshot.replacements().currentIds()).isEqualTo(Map.of("a", "c", "b", "c", "d", "e"));
        assertThat(snapshot.describe("c")).isEqualTo(new ProductDescription("Green tea", "Drinks", ""));
        assertThat(snapshot.describe("e")).isEqualTo(new ProductDescription("Whole milk", "Dairy", ""));
        assertThat(snapshot.notOffered()).containsOnlyKeys("a", "b", "d");
        assertThat(warnings).singleElement().asString().contains("replaced_by names 'c', which has no row");
    }

    @Test
    void aCycleIsRefusedWithItsIds() {
        assertThatThrownBy(() -> read("product_id,name,replaced_by\na,Tea,b\nb,Tea,c\nc,Tea,b\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "catalog.csv: replaced_by forms a cycle: b -> c -> b.", "Leave replaced_by empty");
    }

    @Test
    void aSuccessorIsTranslatedWhenTheReceiptsUseAnotherColumnOfIds() throws IOException {
        Catalog catalog =
                read("product_id,ean,name,replaced_by\n1,401,Tea,2\n2,402,Tea,\n3,403,Milk,404\n4,404,Milk,\n");

        Catalog fitted = catalog.fittedTo(List.of("401", "402", "403"), warnings::add);

        assertThat(fitted.snapshot(NO_EXCLUSIONS).replacements().currentIds())
                .isEqualTo(Map.of("401", "402", "403", "404"));
    }
}
