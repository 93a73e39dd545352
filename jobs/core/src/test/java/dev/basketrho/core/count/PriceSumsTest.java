package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceSumsTest {
    private static CountedBasket teaAt(double price) {
        CountedBasket basket = CountedBasket.of(new Numbering(), 1, 1, List.of("bag", "tea"));
        basket.pricesMicros()[1] = Math.round(price * 1e6);
        return basket;
    }

    private static EligibleProducts totalsOf(CountedBasket... baskets) {
        BasketTally tally = new BasketTally();
        List.of(baskets).forEach(tally::add);
        EligibleProducts totals = new EligibleProducts(new Eligibility(1, 0));
        tally.productChanges(id -> 0).values().forEach(totals::add);
        return totals;
    }

    @Test
    void theUsualPriceIsTheGeometricMeanOfThePricedLines() {
        EligibleProducts totals = totalsOf(teaAt(2), teaAt(2), teaAt(0), teaAt(16));

        assertThat(totals.totalsOf("tea").prices().usual()).isCloseTo(4, within(1e-6));
        assertThat(totals.totalsOf("bag").prices().usual()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 2.49, 1299.99, 9_999_999})
    void aPriceThatNeverChangesComesBackExactly(double price) {
        assertThat(totalsOf(teaAt(price), teaAt(price), teaAt(price))
                        .totalsOf("tea")
                        .prices()
                        .usual())
                .isEqualTo(price);
    }

    @Test
    void aBasketThatIsTakenBackLeavesNoTrace() {
        assertThat(totalsOf(teaAt(199).takenBack(), teaAt(1.99), teaAt(199)).totalsOf("tea"))
                .isEqualTo(totalsOf(teaAt(1.99)).totalsOf("tea"));
    }
}
