package dev.basketrho.core.change;

import static dev.basketrho.core.change.MissionShop.CHANGE;
import static dev.basketrho.core.change.MissionShop.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.change.MissionShop.Basket;
import dev.basketrho.core.change.MissionShop.Habit;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which events in the {@link MissionShop} are reported as changes, and which are not. */
@Tag("long")
class ChangeDetectorTest {
    private static List<List<Basket>> shop(Habit habit) {
        return MissionShop.days(CHANGE + 20, habit, (day, mission) -> 30);
    }

    private static List<Change> changes(List<List<Basket>> days) {
        DailyChecks checks = new DailyChecks().over(days, id -> true);
        assertThat(checks.daysReported).as("quiet before the change").allMatch(day -> day > CHANGE);
        return checks.changes;
    }

    private static List<String> reported(Habit habit) {
        return changes(shop(habit)).stream()
                .map(change -> change.kind() + " " + new TreeSet<>(List.of(change.product(), change.related())))
                .toList();
    }

    private static Habit attach(int product, int other, boolean afterwards) {
        return (basket, day, random) -> {
            if (day >= CHANGE == afterwards && basket.contains(product) && random.nextBoolean()) {
                basket.add(other);
            }
        };
    }

    private static int missionOf(String id) {
        return Integer.parseInt(id.substring(1)) / 9;
    }

    @Test
    void aPairsChangeGivesOneAlertOfItsKind() {
        assertThat(reported(attach(0, 100, true))).containsExactly("FORMED [p0, p100]");
        assertThat(reported(attach(0, 100, false))).containsExactly("DISSOLVED [p0, p100]");
        assertThat(reported(attach(0, 1, true))).containsExactly("TURNED_COMPLEMENT [p0, p1]");
    }

    @Test
    void aProductThatMovesGivesOneAlertForAllItsPairs() {
        List<List<Basket>> days = shop(MissionShop.move(0, 90, CHANGE));

        assertThat(changes(days)).singleElement().satisfies(change -> {
            assertThat(change.kind() + " " + change.product()).isEqualTo("COMPANIONS_CHANGED p0");
            assertThat(change.moved())
                    .isNotEmpty()
                    .allMatch(fraction -> missionOf(fraction.companion()) == (fraction.gained() ? 10 : 0));
        });
        assertThat(new DailyChecks().over(days, "p150"::equals).changes).isEmpty();
    }

    @Test
    void itSaysWhichCompanionsWereGainedAndLostAndHowManyBasketsThatAffects() {
        List<List<Basket>> days = shop(MissionShop.move(0, 90, CHANGE));
        DailyChecks checks = new DailyChecks().over(days, id -> true);
        Change change = checks.changes.get(0);
        Change withShelves = new DailyChecks(id -> new ProductDescription("", "aisle " + missionOf(id), ""))
                .over(days, id -> true)
                .changes
                .get(0);

        for (boolean gained : List.of(true, false)) {
            int mission = gained ? 10 : 0;
            assertThat(withShelves.groups())
                    .filteredOn(group -> group.gained() == gained)
                    .singleElement()
                    .matches(group -> group.shelf().equals("aisle " + mission))
                    .matches(group -> (gained ? 1 : -1) * (group.after() - group.before()) > 0.3);
            assertThat(change.groups())
                    .filteredOn(group -> group.gained() == gained)
                    .singleElement()
                    .matches(group -> group.shelf().isEmpty())
                    .satisfies(
                            group -> assertThat(group.examples()).hasSize(3).allMatch(id -> missionOf(id) == mission));
        }
        int recentDays = (int) (change.recentMillis() / DAY);
        long baskets = days.subList(checks.daysReported.get(0) - recentDays, checks.daysReported.get(0)).stream()
                .flatMap(List::stream)
                .filter(basket -> basket.ids().contains("p0"))
                .count();
        assertThat(change.basketsPerWeek()).isCloseTo(7.0 * (double) baskets / recentDays, within(1e-9));
    }

    @Test
    void moreTrafficAndMoreSalesAreNoChange() {
        Habit sellsEverywhere = (basket, day, random) -> {
            if (day >= CHANGE && basket.contains(1) && random.nextDouble() < 0.8) {
                basket.remove(1);
                basket.add(0);
            }
        };
        IntBinaryOperator busier =
                (day, mission) -> 30 * (day / 7 == 6 ? 3 : 1) * (day >= CHANGE && mission == 7 ? 4 : 1);

        assertThat(changes(MissionShop.days(CHANGE + 20, sellsEverywhere, busier)))
                .isEmpty();
    }

    @Test
    void stockOutsLaunchesAndDelistingsAreNoChange() {
        Habit bundles = (basket, day, random) -> {
            for (int product : List.of(0, 18, 36, 54)) {
                if (basket.contains(product)) {
                    basket.add(product + 100);
                }
            }
        };
        // A whole shelf runs out, a mission's shelf is launched, and each bundle lacks one or both of its halves for a
        // time.
        Habit gaps =
                (basket, day, random) -> basket.removeIf(product -> (product / 3 == 28 && day >= CHANGE && day < 45)
                        || (product / 3 == 31 && day < CHANGE)
                        || (product == 100 && day >= CHANGE)
                        || (product == 118 && day < CHANGE)
                        || (product == 36 && day < 17)
                        || (product == 136 && day >= 17 && day < CHANGE));

        assertThat(changes(shop(bundles.and(gaps)))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "5, 0", "5, 2"})
    void oneCustomerWhoRepeatsAnOrderIsNotManyShoppers(int size, int extras) {
        List<List<Basket>> days = shop(MissionShop.UNCHANGED);
        Random random = new Random(2);
        for (int day = CHANGE; day < days.size(); day++) {
            for (int n = 0; n < 8; n++) {
                days.get(day)
                        .add(new Basket(
                                day * DAY + n,
                                IntStream.concat(IntStream.range(0, size).map(i -> 31 * i), random.ints(extras, 0, 180))
                                        .mapToObj(product -> "p" + product)
                                        .toList()));
            }
        }

        assertThat(changes(days)).isEmpty();
    }

    @Test
    void aSeasonThatMovesAWholeCategoryGivesOneAlert() {
        // The 27 products of three missions are now bought with those of a fourth.
        Habit season = (basket, day, random) -> {
            if (day >= CHANGE && basket.stream().anyMatch(product -> product < 27) && random.nextDouble() < 0.8) {
                random.ints(2, 90, 99).forEach(basket::add);
            }
        };

        assertThat(changes(shop(season)))
                .singleElement()
                .matches(change -> change.kind() == Change.Kind.COMPANIONS_CHANGED)
                .matches(change -> change.others().size() >= 3);
    }

    private static List<Change> changesWithShelf(Habit habit) {
        return changes(habit, id -> new ProductDescription("", "", MissionShop.shelfOf(id)));
    }

    private static List<Change> changes(Habit habit, Function<String, ProductDescription> catalog) {
        return new DailyChecks(catalog).over(shop(habit), id -> true).changes;
    }

    @Test
    void twoShelvesOfDissimilarProductsThatTradePlacesGiveOneAlertEach() {
        Habit season = MissionShop.GIFTS_FOR_TOYS;
        long giftsAWeek = shop(season).subList(CHANGE, CHANGE + 7).stream()
                .flatMap(List::stream)
                .filter(basket ->
                        basket.ids().stream().map(MissionShop::shelfOf).anyMatch("Gifts"::equals))
                .count();

        List<Change> changes = changesWithShelf(season);
        assertThat(changes)
                .allSatisfy(change -> assertThat(change.basketsPerWeek())
                        .as("toys sell as gifts do")
                        .isCloseTo((double) giftsAWeek, withinPercentage(10)));
        assertThat(changes)
                .extracting(Change::shelf, change -> MissionShop.shelfOf(change.product()))
                .containsExactlyInAnyOrder(tuple("Gifts", "Gifts"), tuple("Toys", "Toys"));
        assertThat(changes(shop(season))).as("with no shelves").hasSizeGreaterThan(3);
    }

    @Test
    void subcategoriesOfOneNameInDifferentCategoriesAreDifferentShelves() {
        List<Change> changes = changes(MissionShop.GIFTS_FOR_TOYS, id -> {
            String category = MissionShop.shelfOf(id);
            return new ProductDescription("", category, category.isEmpty() ? "" : "Seasonal");
        });

        assertThat(changes)
                .extracting(Change::shelf, change -> MissionShop.shelfOf(change.product()))
                .containsExactlyInAnyOrder(tuple("Seasonal", "Gifts"), tuple("Seasonal", "Toys"));
        assertThat(changes)
                .allSatisfy(change -> assertThat(change.others())
                        .extracting(MissionShop::shelfOf)
                        .containsOnly(MissionShop.shelfOf(change.product())));
    }

    @Test
    void theGainedAndTheLostShelfAreToldApartThoughTheyShareAName() {
        Change change = changes(
                        MissionShop.move(0, 90, CHANGE),
                        id -> new ProductDescription("", "aisle " + missionOf(id), "Basics"))
                .get(0);

        assertThat(change.groups())
                .extracting(
                        Change.Group::shelf,
                        Change.Group::gained,
                        group -> missionOf(group.examples().get(0)))
                .containsExactly(tuple("Basics", true, 10), tuple("Basics", false, 0));
    }

    @Test
    void aSubcategoryLikeOtherLeavesAProductOnTheShelfOfItsCategory() {
        assertThat(changes(
                        MissionShop.GIFTS_FOR_TOYS, id -> new ProductDescription("", MissionShop.shelfOf(id), "Other")))
                .extracting(Change::shelf)
                .containsExactlyInAnyOrder("Gifts", "Toys");
    }

    @Test
    void productsThatMoveAloneAreNotPutDownToTheirShelf() {
        assertThat(changesWithShelf(MissionShop.move(0, 49, CHANGE).and(MissionShop.move(18, 121, CHANGE + 7))))
                .extracting(Change::product, Change::shelf)
                .containsExactly(tuple("p0", ""), tuple("p18", ""));
    }

    @Test
    void buyersWhoComeFromARivalThatIsOutOfStockAreNoChange() {
        Habit standIn = (basket, day, random) -> {
            if (day >= CHANGE && basket.remove(49) && random.nextInt(4) > 0) {
                basket.add(0);
            }
        };

        assertThat(changes(shop(standIn))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, 98, 200, 260", "200, 14, 20, 24"})
    void thePeriodFollowsTheTraffic(int basketsOfMission, int periodDays, int changeDay, int days) {
        Habit bestSeller = (basket, day, random) -> {
            if (basket.removeIf(product -> product < 3)) {
                basket.add(0);
            }
            if (basket.removeIf(product -> product / 3 == 30)) {
                basket.add(90);
            }
        };
        DailyChecks checks = new DailyChecks()
                .over(
                        MissionShop.days(
                                days,
                                bestSeller.and(MissionShop.move(0, 90, changeDay)),
                                (day, mission) -> basketsOfMission),
                        id -> true);

        assertThat(checks.changes).extracting(Change::product).containsExactly("p0");
        assertThat(checks.daysReported.get(0)).isGreaterThan(changeDay);
        assertThat(checks.coverage.periodMillis()).isEqualTo(periodDays * DAY);
        assertThat(checks.coverage.basketsPerWeek()).isCloseTo(7 * 20 * basketsOfMission, within(10.0));
        assertThat(checks.coverage.watched() + checks.coverage.tooRare()).isEqualTo(176);
    }

    @Test
    void theRhosAreThePapersOverEachPeriod() {
        List<List<Basket>> days = shop(attach(0, 1, true)).subList(0, CHANGE + 14);
        long end = (CHANGE + 14) * DAY;
        Change change = new ChangeDetector(DailyChecks.SETTINGS)
                .check(days.stream().map(MissionShop::pack).toList(), end, List.of(), id -> true)
                .changes()
                .get(0);

        NaiveRho before = new NaiveRho();
        NaiveRho after = new NaiveRho();
        days.stream()
                .flatMap(List::stream)
                .forEach(basket -> (basket.time() < end - change.recentMillis() ? before : after)
                        .add(basket.ids().stream().collect(Collectors.toMap(id -> id, id -> 1)), 1));
        assertThat(change.rhoBefore()).isCloseTo(before.rho(1, 0).get("p0").get("p1"), within(1e-12));
        assertThat(change.rhoAfter()).isCloseTo(after.rho(1, 0).get("p0").get("p1"), within(1e-12));
    }

    @Test
    void aBasketThatIsTakenBackIsNotInTheSample() {
        PackedBaskets.Builder baskets = new PackedBaskets.Builder();
        baskets.add(CountedBasket.of(new Numbering(), 5, -1, List.of("b", "a")));
        baskets.add(CountedBasket.of(new Numbering(), 5, 1, List.of("a", "b", "a")));
        baskets.add(CountedBasket.of(new Numbering(), 5, 1, List.of("a", "b", "c")));

        assertThat(new BasketSample(List.of(baskets.build()), 0, 9).products).containsExactly(0, 1, 2);
        assertThat(baskets.build().countFrom(5)).isEqualTo(1);
    }
}
