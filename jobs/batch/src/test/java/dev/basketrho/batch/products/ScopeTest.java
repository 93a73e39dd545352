package dev.basketrho.batch.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.batch.TestSettings;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.SellingDays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopeTest {
    private static final List<ProductFacts> STORED = List.of(
            product("A+", "Tea", "Drinks", 30),
            product("b", "Milk", "Drinks", 20),
            product("c", "Soap", "Care", 10),
            product("d", "Postage", "", 90),
            product("e", "Mate", "Drinks", 9));

    private static ProductFacts product(String id, String name, String category, long baskets) {
        return new ProductFacts(id, name, category, "", baskets, baskets * Micros.ONE, 2 * baskets);
    }

    @Test
    void aCategoryNarrowsWhatIsComparedAndNotTheCompanions() {
        Scope scope = Scope.of(
                new ProductsJob.Found(STORED, new SellingDays(), Map.of()),
                CatalogSnapshot.describing(Map.of("f", new ProductDescription("Juice", "Drinks", ""))),
                TestSettings.of(20, List.of("post*"), "drinks", List.of()));

        assertThat(scope.matrix()).map(ProductFacts::id).containsExactly("A+", "b", "c");
        assertThat(scope.inScope()).map(ProductFacts::id).containsExactly("A+", "b");
        assertThat(scope.rare()).map(ProductFacts::id).containsExactly("e", "f");
    }

    @Test
    void aVirtualProductTakesThePlaceOfItsMembersEvenOfOneWithAPlusInItsId() {
        Scope scope = Scope.of(STORED, TestSettings.of(20, List.of(), null, List.of("kit=A++milk")));

        assertThat(scope.rows()).isEqualTo(Map.of("A+", "kit", "b", "kit", "c", "c", "d", "d"));
        assertThat(scope.product("kit").baskets()).isEqualTo(50);
        assertThat(scope.product("kit").title()).isEqualTo("Tea + Milk");
    }

    @ParameterizedTest
    @CsvSource({
        "b+c, the virtual product has no name",
        "kit=b, two products or more",
        "kit=b+e, is not an eligible product",
        "d=b+c, already has this id",
        "kit=b+Milk, is used twice"
    })
    void aWrongVirtualProductIsRefused(String virtual, String reason) {
        assertThatThrownBy(() -> Scope.of(STORED, TestSettings.of(20, List.of(), null, List.of(virtual))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    private static Scope narrowedTo(String category) {
        return Scope.of(
                Stream.of(
                                "a,Dairy,Yoghurt",
                                "b,Dairy,Milk",
                                "c,Baby,Milk",
                                "d,Bread,Bread",
                                "e,Bread,Rolls",
                                "f,Snacks,dairy",
                                "g,,Loose")
                        .map(row -> row.split(",", -1))
                        .map(cells -> new ProductFacts(cells[0], "", cells[1], cells[2], 10, 0, 0))
                        .toList(),
                TestSettings.of(20, List.of(), category, List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "yoghurt, a, Dairy > Yoghurt",
        "baby>milk, c, Baby > Milk",
        "dairy, ab, Dairy",
        "Snacks > dairy, f, Snacks > dairy",
        "Bread, de, Bread",
        "Bread > Bread, d, Bread > Bread",
        "Dairy > *, ab, Dairy",
        "loose, g, Loose",
        "*, abcdefg,"
    })
    void aSubcategoryNarrowsItTooUnlessACategoryHasThatName(String name, String ids, @Nullable String matched) {
        Scope scope = narrowedTo(name);

        assertThat(scope.inScope()).map(ProductFacts::id).containsExactly(ids.split("", 0));
        assertThat(scope.category()).isEqualTo(matched);
        assertThat(scope.matrix()).hasSize(7);
    }

    @Test
    void anUnclearSubcategoryIsRefusedWithTheNamesToChooseFrom() {
        assertThatThrownBy(() -> narrowedTo("milk"))
                .hasMessageContainingAll("--category", "Give one of these: 'Baby > Milk', 'Dairy > Milk'.");
        assertThatThrownBy(() -> narrowedTo("yogurt"))
                .hasMessageContainingAll("Choose from Baby; Bread; Dairy; Snacks.", "such as 'Dairy > Yoghurt'.");
    }
}
