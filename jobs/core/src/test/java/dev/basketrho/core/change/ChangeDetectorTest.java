package dev.basketrho.core.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A shop of 20 missions, each with three shelves of three products, in which something happens on day 35. */
class ChangeDetectorTest {
    private static final long DAY = 86_400_000;
    private static final int CHANGE = 35;
    private static final ChangeDetector DETECTOR = new ChangeDetector(14 * DAY, 0.5);

    /** Edits a basket. Products are numbered so that {@code p / 9} is the mission and {@code p / 3} the shelf. */
    private interface Habit {
        void apply(Set<Integer> basket, boolean changed, Random random);
    }

    private static List<PackedBaskets> shop(Habit habit, IntBinaryOperator traffic) {
        Random random = new Random(1);
        List<PackedBaskets> days = new ArrayList<>();
        for (int day = 0; day < CHANGE + 20; day++) {
            PackedBaskets.Builder baskets = new PackedBaskets.Builder();
            for (int mission = 0; mission < 20; mission++) {
                for (int n = traffic.applyAsInt(day, mission); n > 0; n--) {
                    Set<Integer> basket = new TreeSet<>();
                    for (int shelf = 3 * mission; shelf < 3 * mission + 3; shelf++) {
                        basket.add(random.nextDouble() < 0.7 ? 3 * shelf + random.nextInt(3) : random.nextInt(180));
                    }
                    habit.apply(basket, day >= CHANGE, random);
                    baskets.add(CountedBasket.of(
                            new Numbering(),
                            day * DAY + random.nextLong(DAY),
                            1,
                            basket.stream().map(product -> "p" + product).toList()));
                }
            }
            days.add(baskets.build());
        }
        return days;
    }

    private static List<Change> changes(List<PackedBaskets> days, Predicate<String> watched) {
        List<Change> changes = new ArrayList<>();
        List<Cause> causes = List.of();
        for (int day = 1; day <= days.size(); day += 2) {
            ChangeDetector.Outcome outcome = DETECTOR.check(days, day * DAY, causes, watched);
            assertThat(day > CHANGE || outcome.changes().isEmpty())
                    .as("quiet on day %d", day)
                    .isTrue();
            changes.addAll(outcome.changes());
            causes = outcome.causes();
        }
        return changes;
    }

    private static List<String> told(Habit habit) {
        return changes(shop(habit, (day, mission) -> 30), id -> true).stream()
                .map(change -> change.kind() + " " + new TreeSet<>(List.of(change.product(), change.related())))
                .toList();
    }

    private static Habit attach(int product, int other, boolean afterwards) {
        return (basket, changed, random) -> {
            if (changed == afterwards && basket.contains(product) && random.nextBoolean()) {
                basket.add(other);
            }
        };
    }

    @Test
    void aPairsChangeGivesOneAlertOfItsKind() {
        assertThat(told(attach(0, 100, true))).containsExactly("FORMED [p0, p100]");
        assertThat(told(attach(0, 100, false))).containsExactly("DISSOLVED [p0, p100]");
        assertThat(told(attach(0, 1, true))).containsExactly("TURNED_COMPLEMENT [p0, p1]");
    }

    @Test
    void aProductThatMovesGivesOneAlertForAllItsPairs() {
        List<PackedBaskets> days = shop(
                (basket, changed, random) -> {
                    if (changed && !basket.remove(0) && basket.contains(90) && random.nextBoolean()) {
                        basket.remove(90);
                        basket.add(0);
                    }
                },
                (day, mission) -> 30);

        assertThat(changes(days, id -> true)).singleElement().satisfies(change -> {
            assertThat(change.kind() + " " + change.product()).isEqualTo("COMPANIONS_CHANGED p0");
            assertThat(change.moved())
                    .isNotEmpty()
                    .allMatch(
                            share -> Integer.parseInt(share.companion().substring(1)) / 9 == (share.gained() ? 10 : 0));
        });
        assertThat(changes(days, "p150"::equals)).isEmpty();
    }

    @Test
    void moreTrafficAndMoreSalesAreNoChange() {
        Habit sellsEverywhere = (basket, changed, random) -> {
            if (changed && basket.contains(1) && random.nextDouble() < 0.8) {
                basket.remove(1);
                basket.add(0);
            }
        };
        IntBinaryOperator busier =
                (day, mission) -> 30 * (day / 7 == 6 ? 3 : 1) * (day >= CHANGE && mission == 7 ? 4 : 1);
        assertThat(changes(shop(sellsEverywhere, busier), id -> true)).isEmpty();
    }

    @Test
    void theRhosAreThePapersOverEachPeriod() {
        List<PackedBaskets> days = shop(attach(0, 1, true), (day, mission) -> 30);
        long end = (CHANGE + 14) * DAY;
        Change change =
                DETECTOR.check(days, end, List.of(), id -> true).changes().get(0);

        NaiveRho before = new NaiveRho();
        NaiveRho after = new NaiveRho();
        days.subList(0, CHANGE + 14)
                .forEach(day -> day.forEach(
                        new Numbering(),
                        basket -> (basket.time() < end - change.recentMillis() ? before : after)
                                .add(
                                        Arrays.stream(basket.products())
                                                .boxed()
                                                .collect(Collectors.toMap(basket.numbering()::idOf, product -> 1)),
                                        1)));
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
    }
}
