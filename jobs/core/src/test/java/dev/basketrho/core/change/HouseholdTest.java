package dev.basketrho.core.change;

import static dev.basketrho.core.change.MissionShop.CHANGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.change.MissionShop.Basket;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerCode;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How customer ids decide whether the same baskets are one household's new habit or a change in the shop. */
@Tag("long")
class HouseholdTest {
    private static final String NOBODY = "";

    /**
     * Returns the products with alerts in a shop that has some further baskets with p0 each day, whose other products change on one day. Those
     * baskets vary, so that none is a repeat order. The function names their customers.
     */
    private static List<String> alerts(int movedEachDay, Function<Basket, String> mover, boolean othersAreKnown) {
        return alertsIn(shop(movedEachDay, CHANGE, mover, othersAreKnown));
    }

    private static List<List<Basket>> shop(
            int movedEachDay, int changeDay, Function<Basket, String> mover, boolean othersAreKnown) {
        Random random = new Random(3);
        List<List<Basket>> shop = MissionShop.days(CHANGE + 20, MissionShop.UNCHANGED, (day, mission) -> 30);
        for (int day = 0; day < shop.size(); day++) {
            List<Basket> baskets = shop.get(day);
            baskets.replaceAll(basket -> basket.boughtBy(othersAreKnown ? stranger(basket) : NOBODY));
            int first = day < changeDay ? 3 : 90;
            for (int n = 0; n < movedEachDay; n++) {
                Basket basket = new Basket(
                        day * MissionShop.DAY + n,
                        IntStream.concat(IntStream.of(0), random.ints(3, first, first + 18))
                                .mapToObj(product -> "p" + product)
                                .toList());
                baskets.add(basket.boughtBy(mover.apply(basket)));
            }
        }
        return shop;
    }

    private static List<String> alertsIn(List<List<Basket>> shop) {
        return new DailyChecks()
                .over(shop, "p0"::equals).changes.stream().map(Change::product).toList();
    }

    private static String stranger(Basket basket) {
        return "customer " + basket.time();
    }

    @Test
    void aNewHabitOfOneHouseholdRaisesAnAlertOnlyIfItsIdIsMissing() {
        assertThat(alerts(4, basket -> NOBODY, false)).containsExactly("p0");
        assertThat(alerts(4, basket -> "regular", false)).isEmpty();
        assertThat(alerts(4, basket -> "regular", true)).isEmpty();
    }

    @Test
    void theSameBasketsOfManyHouseholdsRaiseAnAlert() {
        assertThat(alerts(4, HouseholdTest::stranger, true)).containsExactly("p0");
    }

    @Test
    void aSlowSellerNeedsASmallerShiftIfItsBuyersAreKnown() {
        int changeDay = 200;
        MissionShop.Habit partlyMoved = (basket, day, random) -> {
            if (day >= changeDay && basket.contains(0) && random.nextDouble() < 0.3) {
                basket.retainAll(List.of(0));
                random.ints(3, 90, 108).forEach(basket::add);
            }
        };
        List<List<Basket>> anonymous = MissionShop.days(400, partlyMoved, (day, mission) -> 3);
        List<List<Basket>> known = anonymous.stream()
                .map(day -> day.stream()
                        .map(basket -> basket.boughtBy(stranger(basket)))
                        .toList())
                .toList();

        assertThat(new DailyChecks().over(anonymous, "p0"::equals).changes).isEmpty();
        assertThat(new DailyChecks().over(known, "p0"::equals).daysReported)
                .singleElement()
                .matches(day -> day > changeDay);
    }

    /** The ids begin when a savepoint of format 2 is continued, or when the receipts gain their column. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBeginningOrTheEndOfCustomerIdsIsNotAChange(boolean idsBegin) {
        List<List<Basket>> shop = shop(12, 0, basket -> "regular " + basket.time() % 4, true);
        shop.subList(idsBegin ? 0 : CHANGE, idsBegin ? CHANGE : shop.size())
                .forEach(day -> day.replaceAll(basket -> basket.boughtBy(NOBODY)));

        assertThat(alertsIn(shop)).isEmpty();
    }

    @Test
    void aGuestAccountIsNotOneHousehold() {
        assertThat(alerts(8, basket -> "guest", true)).containsExactly("p0");
    }

    @Test
    void theCustomersStayWithTheirBasketsAmongAnonymousAndCancelledOnes() {
        PackedBaskets.Builder baskets = new PackedBaskets.Builder();
        List<String> customers = List.of(NOBODY, "first", NOBODY, NOBODY, "second", NOBODY);
        for (int time = 0; time < customers.size(); time++) {
            baskets.addWithCustomer(new Basket(time, List.of("a"), customers.get(time)).counted(new Numbering()));
        }
        CountedBasket cancelled = new Basket(9, List.of("b"), "third").counted(new Numbering());
        baskets.addWithCustomer(cancelled);
        baskets.addWithCustomer(cancelled.takenBack());

        BasketSample sample = new BasketSample(List.of(baskets.build()), 0, 10);

        assertThat(sample.times).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
        for (int basket = 0; basket < sample.times.length; basket++) {
            String key = new Basket(0, List.of(), customers.get((int) sample.times[basket]))
                    .counted(new Numbering())
                    .customer();
            assertThat(sample.customers[basket]).isEqualTo(CustomerCode.of(CustomerKey.parse(key)));
        }
        assertThat(Arrays.stream(sample.customers).distinct()).hasSize(3);
    }
}
