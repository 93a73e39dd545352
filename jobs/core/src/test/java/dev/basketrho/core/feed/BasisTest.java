package dev.basketrho.core.feed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisTest {
    @ParameterizedTest
    @CsvSource({
        "1, behaviour",
        "2, name",
        "3, behaviour+name",
        "4, shelf",
        "5, behaviour+shelf",
        "6, name+shelf",
        "7, behaviour+name+shelf",
        "13, behaviour+shelf+switches",
        "16, borrowed",
        "22, name+shelf+borrowed"
    })
    void storedCodesAndTitlesKeepTheirMeaning(int code, String title) {
        assertThat(Basis.withCode(code).title()).isEqualTo(title);
        assertThat(Basis.withTitle(title).code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "behaviour | bought with it",
                "borrowed | borrowed: bought with products like it",
                "name+shelf+borrowed | borrowed: bought with products of a similar name",
                "shelf | borrowed: bought with products from its shelf"
            })
    void aComplementSaysWhoseBasketsShowIt(String title, String words) {
        assertThat(Basis.withTitle(title).inWords(FeedKind.COMPLEMENT)).isEqualTo(words);
    }

    @Test
    void aSubstituteNamesEachKindOfEvidence() {
        assertThat(Basis.SWITCHES.with(Basis.of(true, false, true)).inWords(FeedKind.SUBSTITUTE))
                .isEqualTo("how they are bought, same shelf, customers switch between them");
    }
}
