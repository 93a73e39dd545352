package dev.basketrho.present.finding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.present.finding.Priority.Kind;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The juice sells 100 a week at 2.00 and costs 1.50. The nectar sells 200 at 3.00, costs 2.00, and responds to the juice's price. */
class PriceActionsTest {
    private final ShopBuilder shop = new ShopBuilder();
    private final ShopBuilder.Item juice = shop.add("Juice", "Drinks", 1000).sells(100, 2, new Effect(-2, -2.2, -1.8));
    private final ShopBuilder.Item nectar = shop.add("Nectar", "Drinks", 2000).sells(200, 3, Effect.NONE);

    PriceActionsTest() {
        juice.cost = 1.5;
        nectar.cost = 2;
        nectar.verdict = Verdict.BORROWED;
        nectar.rivals.put("Juice", new Effect(0.5, 0.25, 0.75));
    }

    private void assertWorth(Kind kind, double amount, Worth.Measure measure, Worth.Meaning meaning)
            throws IOException {
        assertThat(shop.ranked(kind)).singleElement().satisfies(found -> {
            assertThat(found.worth().amount()).isCloseTo(amount, within(0.001));
            assertThat(found.worth().measure()).isEqualTo(measure);
            assertThat(found.worth().meaning()).isEqualTo(meaning);
        });
    }

    /** The juice earns 100 / 1.21 x 0.70 - 50 = 7.851 more, and the nectar 200 x (1.1^0.5 - 1) = 9.762. */
    @Test
    void aHigherPriceIsWorthWhatTheWholeShelfGains() throws IOException {
        assertWorth(Kind.RAISE_PRICE, 17.613, Worth.Measure.MARGIN, Worth.Meaning.GAIN);
        Priority found = shop.ranked(Kind.RAISE_PRICE).get(0);
        assertThat(found.figure() + " " + found.caption()).isEqualTo("+18 more margin a week, on its shelf");
        assertThat(found.actionText()).isEqualTo("Test a price 10% higher for Juice: 2.20 in place of 2.00");
        assertThat(found.evidenceText())
                .contains("83 units a week, not 100", "margin rises by 7.9", "rest of the shelf rises by 9.8");
    }

    /** At 2.10, the juice earns 100 / 1.1025 x 0.60 - 50 = 4.422 more, and the nectar 200 x (1.05^0.5 - 1) = 4.939. */
    @Test
    void aPriceStaysWithinThoseThatWereSeen() throws IOException {
        juice.highestPrice = 2.15;
        assertWorth(Kind.RAISE_PRICE, 9.361, Worth.Measure.MARGIN, Worth.Meaning.GAIN);

        juice.highestPrice = 2;
        assertThat(shop.ranked(Kind.RAISE_PRICE)).isEmpty();
    }

    /** At 10% more it would lose a quarter of its units. At 5% it earns 100 / 1.05^3 x 0.60 - 50 = 1.830 more, and the nectar 4.939. */
    @Test
    void aRiseGivesUpAtMostAFifthOfTheUnits() throws IOException {
        juice.own = new Effect(-3, -3, -3);

        assertWorth(Kind.RAISE_PRICE, 6.769, Worth.Measure.MARGIN, Worth.Meaning.GAIN);
    }

    @Test
    void aSmallRiseIsNotAdvisedAmongFrequentCuts() throws IOException {
        juice.own = new Effect(-3, -3, -3);
        juice.cuts = 6;

        assertThat(shop.ranked(Kind.RAISE_PRICE)).isEmpty();
    }

    /** At a cost of 1.20 the juice earns 100 / 1.05^3 x 0.90 - 80 = 2.25 less, and only the nectar's 4.94 would make that a gain. */
    @Test
    void aGainMayNotRestOnAnUnclearEffect() throws IOException {
        juice.own = new Effect(-3, -3, -3);
        juice.cost = 1.2;
        assertThat(shop.ranked(Kind.RAISE_PRICE)).hasSize(1);

        nectar.rivals.put("Juice", new Effect(0.5, -0.25, 1.25));
        assertThat(shop.ranked(Kind.RAISE_PRICE)).isEmpty();
    }

    @Test
    void aProductThatHardlySellsGetsNoNewPrice() throws IOException {
        juice.weekly = 4;

        assertThat(shop.ranked(Kind.RAISE_PRICE)).isEmpty();
    }

    /** With an elasticity of -7, the shelf would lose 4.3 at 10% more, and 2.4 at 5% more. */
    @Test
    void aGainMustHoldAcrossTheElasticitysInterval() throws IOException {
        juice.own = new Effect(-2, -7, -1);

        assertThat(shop.ranked(Kind.RAISE_PRICE)).isEmpty();
    }

    /** At 20% off, it earns 100 / 0.8^3 x 1.10 - 150 = 64.844 more, and the nectar 200 x (1 - 0.8^0.5) = 21.115 less. */
    @Test
    void aDiscountIsAdvisedOnlyWhereCostsShowThatItPays() throws IOException {
        juice.cost = 0.5;
        juice.own = new Effect(-3, -3.1, -2.9);
        assertWorth(Kind.DISCOUNT, 43.729, Worth.Measure.MARGIN, Worth.Meaning.GAIN);

        juice.cost = Double.NaN;
        assertThat(Priorities.of(ShopFindings.of(shop.review()))).isEmpty();
    }

    /** At 1.60 it earns 50 - 156.25 x 0.10 = 34.375 less, and the nectar 21.115. That is 0.355 for each of the 156.25 units. */
    @Test
    void aDiscountThatTheShopRunsIsJudgedAtTheMeanPricePaid() throws IOException {
        juice.meanPrice = 1.6;
        juice.cuts = 4;

        assertWorth(Kind.STOP_DISCOUNT, 55.490, Worth.Measure.MARGIN, Worth.Meaning.LOSS_AVOIDED);
        assertThat(shop.ranked(Kind.STOP_DISCOUNT).get(0).actionText()).contains("get 0.36 on every unit");
    }

    /** It has really sold 300 or 800 a week, which earn 20 less or 30 more than usual. The nectar loses 21.115 in both cases. */
    @Test
    void aDiscountIsCreditedWithWhatItReallySold() throws IOException {
        juice.meanPrice = 1.6;
        juice.cuts = 4;
        juice.baskets = 3000;
        assertWorth(Kind.STOP_DISCOUNT, 41.115, Worth.Measure.MARGIN, Worth.Meaning.LOSS_AVOIDED);

        juice.baskets = 8000;
        assertThat(shop.ranked(Kind.STOP_DISCOUNT)).isEmpty();
    }

    /** At 600 a week the juice itself earns 10 more than usual, so only the nectar's 21.115 makes the discount a loss. */
    @Test
    void aLossMayNotRestOnAnUnclearEffect() throws IOException {
        juice.meanPrice = 1.6;
        juice.cuts = 4;
        juice.baskets = 6000;
        assertWorth(Kind.STOP_DISCOUNT, 11.115, Worth.Measure.MARGIN, Worth.Meaning.LOSS_AVOIDED);

        nectar.rivals.put("Juice", new Effect(0.5, -0.25, 1.25));
        assertThat(shop.ranked(Kind.STOP_DISCOUNT)).isEmpty();
    }

    @Test
    void aLowMeanPriceWithRareCutsIsNoPromotion() throws IOException {
        juice.meanPrice = 1.6;
        juice.cuts = 3;

        assertThat(shop.ranked(Kind.STOP_DISCOUNT)).isEmpty();
    }

    /** The juice takes 100 / 1.21 x 2.20 - 200 = -18.182, and the nectar 9.762 x 3 = 29.285. */
    @Test
    void withoutCostsTheMeasureIsRevenue() throws IOException {
        nectar.cost = Double.NaN;

        assertWorth(Kind.RAISE_PRICE, 11.103, Worth.Measure.REVENUE, Worth.Meaning.GAIN);
    }
}
