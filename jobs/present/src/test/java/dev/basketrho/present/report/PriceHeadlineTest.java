package dev.basketrho.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.price.Effect;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.present.finding.ShopBuilder;
import dev.basketrho.result.SmallResult;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PriceHeadlineTest {
    @Test
    void theHeadlineCountsTheProductsForWhichTheDataCannotTell() throws IOException {
        PriceHeadline headline =
                new PriceHeadline(StandardDiscount.in(SmallResult.create()).orElseThrow());

        assertThat(headline.claim()).isEqualTo("When a typical product is 10% cheaper, it sells 23% more.");
        // The coffee's revenue of 560 a week rises by a ninth.
        assertThat(headline.detail().markup())
                .contains(
                        "no effect for 1 of 4 products",
                        "hardly ever changed",
                        "revenue for 2 of 3 products",
                        "The largest gain is 62.22 a week",
                        "Café noir</a>, whose effect is mostly borrowed");
    }

    @Test
    void theHeadlineClaimsNoResponseThatTheIntervalsDoNotShow() throws IOException {
        ShopBuilder shop = new ShopBuilder();
        shop.add("Juice", "Drinks", 1000).sells(100, 2, new Effect(-0.02, -0.9, 0));

        assertThat(new PriceHeadline(shop.review().discount().orElseThrow()).claim())
                .isEqualTo("The data cannot tell how sales respond to price.");
    }
}
