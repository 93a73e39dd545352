package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import java.util.List;
import org.junit.jupiter.api.Test;

class RedeliveryTest {
    private static final long GAP = 100;

    private static SaleLine line(String product, long time, String id, boolean borrowed) {
        return new SaleLine(product, time, 1L, 1L, "t-0", 0L, id, borrowed);
    }

    private static List<SaleLine> after(SaleLine counted, SaleLine... arrived) {
        return Redelivery.newLines(List.of(arrived), new OpenBaskets(List.of(), List.of(counted), 0L), GAP);
    }

    @Test
    void aLineWithAnIdCountsOnceEvenInsideOneMessage() {
        SaleLine tea = line("tea", 0, "1", false);
        SaleLine second = line("tea", 0, "2", false);
        assertThat(after(tea, tea, second, second)).containsExactly(second);
        assertThat(Redelivery.newLines(List.of(tea, tea), new OpenBaskets(List.of(), List.of(), 0L), GAP))
                .hasSize(1);
    }

    @Test
    void aBorrowedTimeIsNoPartOfALinesIdentity() {
        SaleLine tea = line("tea", 0, "1", true);
        assertThat(after(tea, line("tea", 7, "1", true))).isEmpty();
        assertThat(after(tea, line("tea", 7 * GAP, "1", true))).isEmpty();
        assertThat(after(tea, line("tea", 7, "1", true), line("jam", 7, "2", true)))
                .hasSize(1);
    }

    @Test
    void aReusedBasketIdIsNoRedelivery() {
        assertThat(after(line("tea", 0, "1", false), line("tea", 7, "1", false)))
                .hasSize(1);
        assertThat(after(
                        line("tea", 0, "#1", true), line("tea", 7 * GAP, "#1", true), line("jam", 7 * GAP, "#1", true)))
                .hasSize(2);
    }

    @Test
    void aLineThatFormat1NumberedIsKnownByItsOwnId() {
        assertThat(after(line("tea", 0, "#1", false), line("tea", 0, "17", false)))
                .isEmpty();
    }
}
