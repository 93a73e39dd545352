package dev.basketrho.present.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.Result;
import dev.basketrho.result.SmallResult;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PriceFindingsTest {
    /** At 10% off, a week's 70 teas become 70 / 0.81 = 86.42, and its 140 coffees become 140 x 0.9^0.5 = 132.816. */
    @Test
    void aClearRivalIsAFindingInUnitsAndMoney() throws IOException {
        Result result = SmallResult.create();

        Finding finding = new PriceFindings(ShopFindings.of(ShopReview.of(result))).cannibalisation();

        assertThat(finding.cases()).singleElement().satisfies(found -> {
            assertThat(found.cells().subList(3, 14))
                    .containsExactly(
                            -2.0, "coffee", "Café noir", 0.5, 0.25, 0.75, "week", 16.42, 7.184, 28.737, -9.293);
            assertThat(found.evidence()).contains("The shelf's revenue falls by 9.29.", "63 days");
        });
    }
}
