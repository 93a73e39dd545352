package dev.basketrho.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Findings;
import dev.basketrho.present.finding.Phrase;
import dev.basketrho.present.finding.ShopBuilder;
import dev.basketrho.result.ResultProduct;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FirstScreenTest {
    @Test
    void aGainOutranksALargerStakeAndUsersTextStaysText() throws IOException {
        ShopReview review = ShopBuilder.withGainAndStake("<i>%s</i>");

        assertThat(FirstScreen.of(Findings.of(review)).markup())
                .startsWith("<ol class=\"priorities\"><li><p class=\"worth\"><b>+9.8</b> <span>more revenue a week")
                .containsSubsequence(
                        "&lt;i&gt;%s&lt;/i&gt;</a>",
                        "<b>32</b> <span>revenue at stake a week",
                        "href=\"#product/Cream\"",
                        "<p class=\"aside\">",
                        "only 10% of such a figure counts")
                .doesNotContain("<i>");
    }

    @Test
    void aShopWithoutFindingsSaysSo() throws IOException {
        ShopBuilder shop = new ShopBuilder();
        IntStream.range(0, 3).forEach(at -> shop.add("Tea " + at, "Tea", 50));

        assertThat(FirstScreen.of(Findings.of(shop.review())).markup())
                .contains("no finding")
                .doesNotContain("<ol");
    }

    @Test
    void aLongNameLosesItsGeneralLevelsOrItsLastWords() {
        Phrase phrase = Phrase.of(
                "Show %s beside %s",
                product("dairy and eggs / creams and custards / whipping cream"),
                product("hand-picked organic strawberries in a box of wood"));

        assertThat(ShortNames.fit(phrase, 200).text()).isEqualTo(phrase.text());
        assertThat(ShortNames.fit(phrase, 90).text())
                .isEqualTo("Show …creams and custards / whipping cream beside hand-picked organic strawberries in a…");
    }

    @Test
    void twoVariantsKeepTheWordsThatTellThemApart() {
        String range = "Hand-picked organic fruit jam in a glass jar, 350 g, ";
        Phrase phrase =
                Phrase.of("Offer %s and %s as a set", product(range + "strawberry"), product(range + "raspberry"));

        assertThat(ShortNames.fit(phrase, 112).text()).contains("strawberry", "raspberry");
    }

    private static ResultProduct product(String name) {
        return ResultProduct.described(name, new ProductDescription(name, "", ""));
    }
}
