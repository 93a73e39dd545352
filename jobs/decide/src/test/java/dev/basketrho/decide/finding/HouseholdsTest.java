package dev.basketrho.decide.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.ResultProduct;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HouseholdsTest {
    @ParameterizedTest
    @CsvSource({
        "1.0, 30, 40, 19, 40, true",
        "1.0, 21, 40, 20, 40, false",
        "1.0,  4, 40, 10, 40, false",
        // The identified baskets are as many as one would expect of 100, or far too few.
        "0.4, 30, 40,  3, 100, true",
        "0.4, 15, 18,  2, 100, false",
        "0.4, 15, 40, 18, 60, false",
        "0.4,  0,  0,  0, 100, false"
    })
    void aPairMustBeSpreadOverHouseholdsEvenIfOneHasAllTheUnidentifiedBaskets(
            double share, int households, int identified, int mostByOne, int baskets, boolean isSpread) {
        assertThat(new Households(ProductRange.NONE, share)
                        .areSeveral(new Buyers(households, identified, mostByOne), baskets))
                .isEqualTo(isSpread);
    }

    /** Five baskets of other households stand for about 12, which is most of 14 baskets but not of 60. */
    @ParameterizedTest
    @CsvSource({"14, false", "60, true"})
    void aProductWithFarTooFewIdentifiedBasketsMayBeOneHouseholds(int baskets, boolean isHabit) {
        ProductRange range = new ProductRange(
                Map.of("tea", ProductSales.NONE.with(new Buyers(6, 6, 1))), Map.of(), Map.of(), Map.of());
        ResultProduct tea =
                new ResultProduct("tea", new ProductDescription("", "", ""), ResultProduct.Status.ANALYSED, baskets, 0);

        assertThat(new Households(range, 0.4).isOneHouseholdsHabit(tea)).isEqualTo(isHabit);
    }
}
