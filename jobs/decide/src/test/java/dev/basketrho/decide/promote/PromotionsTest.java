package dev.basketrho.decide.promote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.range.Total;
import dev.basketrho.result.ResultLists;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PromotionsTest {
    private final TestModel shop = new TestModel();

    private Promotion cola(double discount, String kind) {
        return new Promotions(shop.build()).of("cola", discount, kind).orElseThrow();
    }

    private Optional<BreakEven> breakEven() {
        Promotions promotions = new Promotions(shop.build());
        return BreakEven.of(promotions.of("cola", 0.2, "").orElseThrow(), promotions);
    }

    private static void assertTotal(Total total, double before, double after) {
        assertThat(total.before()).isCloseTo(before, within(1e-6));
        assertThat(total.after()).isCloseTo(after, within(1e-6));
    }

    @Test
    void aWeekAtADiscountMovesTheProductItsRivalAndItsComplement() {
        double cola = 700 / (0.8 * 0.8 * 0.8);
        double lemonade = 350 * Math.sqrt(0.8);
        double crisps = 280 / Math.sqrt(Math.sqrt(0.8));

        Promotion promotion = cola(0.2, "");

        assertThat(promotion.newUnits()).isCloseTo(cola - 700 - (350 - lemonade), within(1e-6));
        assertTotal(promotion.shelf().units(), 1050, cola + lemonade);
        assertTotal(promotion.shelf().revenue(), 1400 + 1050, 1.6 * cola + 3 * lemonade);
        assertTotal(promotion.shelf().margin(), 700 + 350, 0.6 * cola + lemonade);
        assertTotal(Promotion.onOtherShelves(promotion.complements()).margin(), 140, 0.5 * crisps);
        assertThat(Promotion.onOtherShelves(promotion.rivals()).units().covered())
                .isZero();
    }

    @Test
    void weeklyTotalsGiveOnePeriodInAStoreWithItsKindOfPromotion() {
        shop.period = Period.WEEK;

        Change own = new Promotions(shop.build(), "a", null)
                .of("cola", 0.5, "Display")
                .orElseThrow()
                .own();

        assertTotal(own.sales().units(), 25, 25 * 8 * 1.5);
    }

    @Test
    void aWeekFromADateHasEachWeekdayOnce() {
        shop.weekdays = new float[] {1, 0, 0, 0, 0, 0, -1};

        Promotion promotion = new Promotions(shop.build(), "", LocalDate.of(2025, 3, 31))
                .of("cola", 0, "")
                .orElseThrow();

        double week = 100 * (Math.E + 5 + 1 / Math.E);
        assertTotal(promotion.own().sales().units(), week, week);
        assertThat(promotion.forecast().median()).isCloseTo(week, within(1.0));
    }

    @Test
    void whereTheDataCannotTellNothingMovesAndThereIsNoBreakEven() {
        shop.verdict = Verdict.NO_BETTER;

        assertTotal(cola(0.2, "Display").shelf().units(), 1050, 1050);
        assertThat(cola(0.2, "").others()).isEmpty();
        assertThat(breakEven()).isEmpty();
    }

    @Test
    void onlyARivalWithoutACostLeavesTheShelfsMarginIncomplete() {
        shop.costs.remove("crisps");
        assertThat(cola(0.2, "").hasRivalWithoutCost()).isFalse();

        shop.costs.remove("lemonade");
        assertThat(cola(0.2, "").hasRivalWithoutCost()).isTrue();
    }

    @Test
    void aDiscontinuedRivalIsNeitherOnTheShelfNorLosesAnything() {
        shop.lists.put("lemonade", ResultLists.empty("lemonade", Availability.DISCONTINUED));

        assertTotal(cola(0.5, "").shelf().units(), 700, 5600);
    }

    /** At a share x of the price, the margin is 700 (2x - 0.5) / x^2 against 1050. It is equal at x = 1/3, and highest at x = 1/2. */
    @Test
    void theShelfBreaksEvenWhereTheQuadraticHasItsRoot() {
        shop.own = -2;
        shop.cross = 0;
        shop.costs.put("cola", "0.5");

        BreakEven found = breakEven().orElseThrow();

        assertThat(found.upTo()).isCloseTo(2.0 / 3, within(1e-6));
        assertThat(found.best()).isCloseTo(0.5, within(1e-9));
        assertThat(found.bestGain()).isCloseTo(1400 - 1050, within(1e-6));
    }

    @Test
    void theRivalsLostMarginCountsTowardsTheBreakEven() {
        double left = 1 - breakEven().orElseThrow().upTo();

        assertThat(left).isLessThan(0.9);
        assertThat(700 * (2 * left - 1) / Math.pow(left, 3) + 350 * Math.sqrt(left))
                .isCloseTo(1050, within(1e-3));
    }

    @Test
    void noDiscountOrEveryDiscountMayPayAndWithoutACostThatIsNotKnown() {
        shop.own = -1;
        assertThat(breakEven().orElseThrow().anyPays()).isFalse();

        shop.own = -3;
        shop.costs.put("cola", "0");
        assertThat(breakEven().orElseThrow().anyPays()).isTrue();
        assertThat(breakEven().orElseThrow().upTo()).isNaN();

        shop.costs.remove("cola");
        assertThat(breakEven()).isEmpty();
    }
}
