package dev.basketrho.core.rank;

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
        assertThat(Words.of(one).stream().map(Words::stem))
                .isNotEmpty()
                .containsExactlyElementsOf(
                        Words.of(other).stream().map(Words::stem).toList());
    }

    @Test
    void aScriptWithoutSpacesGivesPairsOfCharacters() {
        assertThat(Words.of("全脂牛奶 UHT 茶")).containsExactly("全脂", "脂牛", "牛奶", "uht", "茶");
    }

    @ParameterizedTest
    @CsvSource({"whole milk, whole milk", "Coffee, Coffee", "BOULE 200G, BOULE 200G", "SKU-1234, ''", "85123A, ''"})
    void anIdIsANameUnlessItIsACode(String id, String name) {
        assertThat(new Item(id, Description.NONE, 0, 0, true).name()).isEqualTo(name);
    }

    @Test
    void shelvesOfOneNameInTwoCategoriesAreApartAndTheUnshelvedAreOnNone() {
        Shelves.Spot cats = Shelves.Spot.of(new Description("", "Cats", "Food"));
        Shelves.Spot missing = Shelves.Spot.of(new Description("", "missing", "Other"));

        assertThat(cats.isApartFrom(Shelves.Spot.of(new Description("", "Dogs", "Food"))))
                .isTrue();
        assertThat(cats.isApartFrom(Shelves.Spot.of(new Description("", "Cats", ""))))
                .isFalse();
        assertThat(cats.isApartFrom(missing)).isFalse();
        assertThat(missing.isSameAs(Shelves.Spot.of(Description.NONE))).isFalse();
    }
}
