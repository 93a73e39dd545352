package dev.basketrho.present.finding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.decide.finding.Scale;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Priority.Kind;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrioritiesTest {
    private static ResultProduct product(String name) {
        return ResultProduct.described(name, new ProductDescription(name, name.substring(0, 1), ""));
    }

    private static Priority gain(Kind kind, String product, double amount) {
        Phrase words = Phrase.of("%s", product + " " + (int) amount);
        return Priority.about(
                kind, words, words, new Worth(amount, Worth.Measure.UNITS, Worth.Meaning.GAIN), "", product(product));
    }

    @Test
    void theFirstFiveAreOfSeveralKindsAndAboutDifferentProducts() {
        List<Priority> ranked = List.of(
                gain(Kind.DISCOUNT, "a1", 90),
                gain(Kind.CHECK_CHANGE, "a1", 80),
                gain(Kind.DISCOUNT, "a2", 70),
                gain(Kind.DISCOUNT, "a3", 60),
                gain(Kind.DISCOUNT, "a4", 50),
                gain(Kind.RAISE_PRICE, "b1", 40),
                gain(Kind.SELL_AS_SET, "b2", 30),
                gain(Kind.SELL_AS_SET, "b3", 20),
                gain(Kind.MOVE_PRODUCT, "b4", 10));

        assertThat(Priorities.first(ranked))
                .extracting(Priority::actionText)
                .containsExactly("a1 90", "a2 70", "b1 40", "b2 30", "b3 20");
        assertThat(Priorities.first(ranked, List.of(new ShelfName("a", ""))))
                .extracting(Priority::actionText)
                .containsExactly("a1 90", "a2 70", "a3 60", "a4 50");
    }

    @Test
    void twoPairsDoNotJoinTheSameTwoShelves() {
        List<Priority> ranked = List.of(pair("a1", "b1", 30), pair("b2", "a2", 20), pair("a3", "c1", 10));

        assertThat(Priorities.first(ranked)).containsExactly(ranked.get(0), ranked.get(2));
    }

    private static Priority pair(String one, String other, double amount) {
        Phrase words = Phrase.of("%s", one);
        Worth worth = new Worth(amount, Worth.Measure.UNITS, Worth.Meaning.AT_STAKE);
        return Priority.about(Kind.PLACE_TOGETHER, words, words, worth, "", product(one), product(other));
    }

    @Test
    void theTableHasEachFindingWithItsWorthAsANumber() throws IOException {
        ShopReview review = ShopBuilder.withGainAndStake("Juice");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        PriorityTable.write(Priorities.of(ShopFindings.of(review)), Scale.of(review.range(), review.discount()), bytes);

        List<String> lines = bytes.toString(UTF_8).lines().toList();
        assertThat(lines).hasSize(3);
        assertThat(lines.get(1))
                .startsWith("1,true,raise_price,Test a price 10% higher for Juice")
                .endsWith(",Drinks,,\"[\"\"Juice\"\"]\",9.762,revenue,gain,a week");
        assertThat(lines.get(2)).startsWith("2,true,place_together,").endsWith(",32.0,revenue,at stake,a week");
    }
}
