package dev.basketrho.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Organic Strawberries 500g | organic strawberry",
                "Tomatoes, 1.5 kg | TOMATO",
                "Crème fraîche 20 cl | creme fraiche",
                "Cookies | cookie",
                "Молоко 1л | молоко",
                "ＭＩＬＫ | milk"
            })
    void namesThatDifferOnlyInFormHaveTheSameWords(String one, String other) {
        assertThat(NameTokenizer.of(one).stream().map(NameTokenizer::stem))
                .isNotEmpty()
                .containsExactlyElementsOf(NameTokenizer.of(other).stream()
                        .map(NameTokenizer::stem)
                        .toList());
    }

    @Test
    void aScriptWithoutSpacesGivesPairsOfCharacters() {
        assertThat(NameTokenizer.of("全脂牛奶 UHT 茶")).containsExactly("全脂", "脂牛", "牛奶", "uht", "茶");
    }

    @ParameterizedTest
    @CsvSource({"whole milk, whole milk", "Coffee, Coffee", "BOULE 200G, BOULE 200G", "SKU-1234, ''", "85123A, ''"})
    void anIdIsANameUnlessItIsACode(String id, String name) {
        assertThat(ProductDescription.NONE.nameOr(id)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "Dairy, true",
        "Nanny care, true",
        "'', false",
        "Misc., false",
        "NULL, false",
        "NaN, false",
        "'#N/A', false"
    })
    void aPlaceholderIsNoShelf(String label, boolean isShelf) {
        assertThat(Shelf.isShelf(label)).isEqualTo(isShelf);
    }

    @ParameterizedTest
    @CsvSource({"Dairy, Milk, Milk", "Dairy, '', Dairy", "Dairy, Other, Dairy", "'', '', ''"})
    void aShelfIsNamedByItsSubcategoryIfThatIsARealOne(String category, String subcategory, String name) {
        assertThat(new ProductDescription("", category, subcategory).shelf()).isEqualTo(name);
    }

    @Test
    void shelvesOfOneNameInTwoCategoriesAreApartAndTheUnshelvedAreOnNone() {
        Shelf cats = Shelf.of(new ProductDescription("", "Cats", "Food"));
        Shelf missing = Shelf.of(new ProductDescription("", "missing", "Other"));

        assertThat(cats.isApartFrom(Shelf.of(new ProductDescription("", "Dogs", "Food"))))
                .isTrue();
        assertThat(cats.isApartFrom(Shelf.of(new ProductDescription("", "Cats", ""))))
                .isFalse();
        assertThat(cats.isApartFrom(missing)).isFalse();
        assertThat(missing.isSameAs(Shelf.of(ProductDescription.NONE))).isFalse();
    }
}
