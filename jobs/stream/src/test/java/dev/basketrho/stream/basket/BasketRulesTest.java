package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BasketRulesTest {
    private static final long END = Long.MAX_VALUE;

    private final BasketRules rules = new BasketRules(10, 3);

    /** Lines written as product and time, such as {@code a5}. */
    private static List<SaleLine> lines(String... specs) {
        return Arrays.stream(specs)
                .map(spec -> new SaleLine(
                        spec.substring(0, 1), Long.valueOf(spec.substring(1)), 1_500_000L, 0L, "f.csv", 2L, ""))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static OpenBaskets open(List<SaleLine> waiting, List<SaleLine> settled) {
        return new OpenBaskets(waiting, settled, Long.MIN_VALUE);
    }

    private static List<String> counted(BasketRules.Outcome outcome) {
        return outcome.counted().stream()
                .map(basket -> (basket.weight() > 0 ? "+" : "-")
                        + basket.lines().stream().map(SaleLine::getProductId).collect(Collectors.joining()))
                .toList();
    }

    @Test
    void linesChainWithinTheGapAndALongerPauseStartsANewBasket() {
        BasketRules.Outcome outcome = rules.settle("1", open(lines("d31", "c20", "a0", "b10"), lines()), END, END);

        assertThat(counted(outcome)).containsExactly("+abc", "+d");
        assertThat(outcome.stillOpen()).isEqualTo(open(lines(), lines()));
    }

    @Test
    void aBasketWaitsUntilNoLineCanJoinIt() {
        OpenBaskets open = open(lines("a0", "b5"), lines());

        assertThat(rules.settle("1", open, 14, END).stillOpen()).isEqualTo(open);
        assertThat(counted(rules.settle("1", open, 15, END))).containsExactly("+ab");
    }

    @Test
    void aBasketThatLaterInputCouldJoinIsCountedAndKept() {
        BasketRules.Outcome outcome = rules.settle("1", open(lines("a0", "b50"), lines()), END, 60);

        assertThat(counted(outcome)).containsExactly("+a", "+b");
        assertThat(outcome.stillOpen()).isEqualTo(open(lines(), lines("b50")));
    }

    @Test
    void aLineThatBridgesTwoCountedBasketsMakesThemOne() {
        BasketRules.Outcome outcome = rules.settle("1", open(lines("b10"), lines("a0", "c20")), END, END);

        assertThat(counted(outcome)).containsExactly("-a", "-c", "+abc");
    }

    @Test
    void aCountedBasketThatOutgrowsTheLimitIsTakenBackAndRejectedWhole() {
        BasketRules.Outcome outcome = rules.settle("1,x", open(lines("d1"), lines("a0", "b0", "c0", "c0")), END, END);

        assertThat(counted(outcome)).containsExactly("-abcc");
        assertThat(outcome.rejected())
                .hasSize(5)
                .allMatch(line -> line.getReason().contains("4 distinct products"));
        assertThat(outcome.rejected().get(0).getRaw()).isEqualTo("\"1,x\",a,1970-01-01T00:00:00Z,1.5,");
    }

    @Test
    void aRejectedBasketRejectsOnlyItsNewLines() {
        BasketRules.Outcome outcome = rules.settle("1", open(lines("e1"), lines("a0", "b0", "c0", "d0")), END, END);

        assertThat(outcome.counted()).isEmpty();
        assertThat(outcome.rejected()).hasSize(1);
    }

    @Test
    void aLiveBasketIsCountedAtOnceAndKeptUntilItIsForgotten() {
        BasketRules.Outcome outcome = rules.settleEagerly("1", open(lines("a0", "b5", "c40"), lines()), 0, -20);
        assertThat(counted(outcome)).containsExactly("+ab");
        assertThat(outcome.stillOpen()).isEqualTo(open(lines("c40"), lines("a0", "b5")));
        assertThat(rules.firstToForget(outcome.stillOpen())).isEqualTo(5);
        assertThat(rules.settleEagerly("1", outcome.stillOpen(), 25, 5).stillOpen())
                .isEqualTo(open(lines("c40"), lines()));
    }

    @Test
    void aLateBasketIsKeptFromWhenItCame() {
        OpenBaskets late = new OpenBaskets(lines("a0"), lines(), 100L);
        OpenBaskets kept = rules.settleEagerly("1", late, 101, 81).stillOpen();
        assertThat(kept.getSettled()).isEqualTo(lines("a0"));
        assertThat(rules.firstToForget(kept)).isEqualTo(100);
    }
}
