package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Replacements;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SellingDaysTest {
    private final SellingDays record = new SellingDays();
    private final Set<String> products = new TreeSet<>();

    private void sell(String product, int days, IntPredicate onDay) {
        products.add(product);
        Map<Integer, Integer> blocks = new HashMap<>();
        IntStream.range(0, days)
                .forEach(day -> blocks.merge(
                        SellingDayTally.blockOf(day), onDay.test(day) ? 1 << (day % 32) : 0, (a, b) -> a | b));
        blocks.forEach((block, bits) -> record.set(product, block, bits));
    }

    /** Fifty products that sell on every day on which the shop is open. */
    private void openOn(int days, IntPredicate onDay) {
        IntStream.range(0, 50).forEach(number -> sell("staple " + number, days, onDay));
    }

    private Set<String> stoppedBefore(int day) {
        return record.stopped(products, Replacements.NONE, day);
    }

    @Test
    void theSamePauseStopsADailySellerAndNotASlowOne() {
        openOn(120, day -> true);
        sell("daily", 120, day -> day < 90);
        sell("every tenth day", 120, day -> day < 90 && day % 10 == 9);
        sell("sold once", 120, day -> day == 3);

        assertThat(stoppedBefore(120)).containsExactly("daily");
        assertThat(stoppedBefore(103)).as("after 13 days").isEmpty();
    }

    @Test
    void theEvidenceFollowsTheFormula() {
        openOn(200, day -> true);
        // Ten further selling days in a trade of 510: the evidence 10 ln(1 + 50 d / 510) passes 10 at d = 17.5 days.
        sell("brief", 200, day -> day <= 10);

        assertThat(stoppedBefore(11 + 17)).isEmpty();
        assertThat(stoppedBefore(11 + 18)).containsExactly("brief");
    }

    @Test
    void aClosedShopAndASeasonThatHasComeBackBeforeStopNothing() {
        openOn(500, day -> day < 440);
        sell("only one open after the holiday", 500, day -> day == 499);
        sell("seasonal", 500, day -> day < 60 || (day >= 240 && day < 360));

        assertThat(stoppedBefore(500)).isEmpty();
    }

    @Test
    void steadySellersOfEveryRateAreKept() {
        Random random = new Random(1);
        for (int number = 0; number < 2_000; number++) {
            double rate = Math.pow(100, -random.nextDouble());
            sell("p" + number, 365, day -> day == 0 || random.nextDouble() < rate);
        }

        assertThat(stoppedBefore(365)).isEmpty();
    }

    @Test
    void aSuccessorsSalesContinueTheProductAndOneSaleBringsItBack() {
        openOn(120, day -> true);
        sell("old", 120, day -> day < 60);
        sell("new", 120, day -> day >= 60);
        sell("gone", 120, day -> day < 60);

        Replacements replaced = new Replacements(Map.of("old", "new", "gone", "never sold"));
        assertThat(record.stopped(List.of("new", "never sold"), replaced, 120)).containsExactly("never sold");
        sell("gone", 120, day -> day < 60 || day == 119);
        assertThat(stoppedBefore(120)).containsExactly("old");
    }

    @Test
    void aProductWithNoRecordedDayStopsOnlyOnceTheRecordIsAYearLong() {
        openOn(1_000, day -> true);
        products.add("before the record");
        sell("long ago", 1_000, day -> day < 100);

        assertThat(stoppedBefore(364)).containsExactly("long ago");
        assertThat(stoppedBefore(1_000)).containsExactlyInAnyOrder("before the record", "long ago");
        record.forgetUnneededOn(1_000);
        assertThat(stoppedBefore(1_000)).containsExactlyInAnyOrder("before the record", "long ago");
    }
}
