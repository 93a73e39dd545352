package dev.basketrho.decide.delist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShelvesTest {
    private static CurrentRange shop() {
        TestRange shop = new TestRange();
        for (String row : List.of(
                "a,Dairy,Yoghurt", "b,Dairy,Milk", "c,Baby,Milk", "d,Bread,Bread", "e,Bread,Rolls", "f,Pets,")) {
            String[] cells = row.split(",", -1);
            shop.add(cells[0], 1, 1).describe(cells[0], new ProductDescription("", cells[1], cells[2]));
        }
        return shop.build();
    }

    @ParameterizedTest
    @CsvSource({
        "YOGHURT, a",
        "dairy, ab",
        "Baby > Milk, c",
        "baby>milk, c",
        "dairy / milk, b",
        "Bread, d",
        "Bread > *, de",
        "pets, f",
        "*, abcdef"
    })
    void aNameFindsItsShelf(String name, String ids) {
        assertThat(Shelves.named(name, shop()).products().stream()
                        .map(RangeProduct::id)
                        .collect(Collectors.joining()))
                .isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource({"rolls, Bread > Rolls", "bread, Bread", "Bread > Bread, Bread", "dairy, Dairy"})
    void aTitleDoesNotRepeatItself(String name, String title) {
        assertThat(Shelves.named(name, shop()).title()).isEqualTo(title);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "milk    | Give one of these: 'Baby > Milk', 'Dairy > Milk'.",
                "yogurts | Choose one such as 'Dairy > Yoghurt'.",
                "\"\"  | there is no such subcategory or category"
            })
    void anUnclearNameIsRefusedWithTheNamesToChooseFrom(String name, String message) {
        assertThatThrownBy(() -> Shelves.named(name, shop()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
