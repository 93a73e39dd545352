package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.count.Windows;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class WindowKeeperTest {
    private static final Windows HUNDREDS = new Windows.Tumbling(100, ZoneOffset.UTC);

    @Test
    void onlyAWatermarkThatClosesAWindowIsPassedOn() {
        WindowKeeper keeper = new WindowKeeper(HUNDREDS, List.of());

        assertThat(keeper.advanceTo(10)).hasValue(10);
        assertThat(keeper.advanceTo(98)).isEmpty();
        assertThat(keeper.advanceTo(99)).hasValue(99);
        assertThat(keeper.windowEndFor(5)).isEqualTo(200);
    }

    @Test
    void moreInputRevisesTheWindowThatTheLastInputEndedIn() {
        WindowKeeper first = new WindowKeeper(HUNDREDS, List.of());
        first.windowEndFor(250);
        first.advanceTo(Long.MAX_VALUE);

        WindowKeeper second = new WindowKeeper(HUNDREDS, List.of(first.clock()));

        assertThat(second.windowEndFor(7)).isEqualTo(300);
        assertThat(second.windowEndFor(260)).isEqualTo(300);
        assertThat(second.windowEndFor(300)).isEqualTo(400);
    }

    @Test
    void aRestoreMakesNoBasketLateThatASlowerSubtaskStillHeld() {
        WindowKeeper keeper = new WindowKeeper(
                HUNDREDS, List.of(new WindowClock(450L, 500L, false), new WindowClock(150L, 200L, false)));

        assertThat(keeper.windowEndFor(160)).isEqualTo(200);
    }
}
