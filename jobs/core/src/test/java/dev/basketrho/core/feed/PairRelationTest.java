package dev.basketrho.core.feed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairRelationTest {
    @ParameterizedTest
    @CsvSource({
        "0.9, 0, 10, SUBSTITUTE",
        "0.9, 10, 10, SUBSTITUTE",
        "0.9, 25, 10, COMPLEMENT",
        "0.0, 25, 10, COMPLEMENT",
        "0.9, 15, 10, UNCLEAR",
        "0.9, 0, 0.3, UNCLEAR",
        "0.9, 2, 0.01, UNCLEAR",
        "0.3, 0, 10, UNCLEAR",
        "0.9, 110000, 100000, SUBSTITUTE"
    })
    void theCountsTellOrSayThatTheyCannot(double rho, long both, double expected, PairRelation relation) {
        assertThat(PairRelation.of(rho, both, expected)).isEqualTo(relation);
    }

    /** At 30 expected the bound of four deviations is a count of 11.7, and the third is 10. At 9, they are 0.6 and 3. */
    @ParameterizedTest
    @CsvSource({"9, 30, true", "10, 30, false", "0, 9, true", "1, 9, false", "0, 6, false"})
    void avoidanceNeedsALargeAndSignificantShortfall(double both, double expected, boolean isAvoided) {
        assertThat(PairRelation.isClearlyAvoided(both, expected)).isEqualTo(isAvoided);
    }
}
