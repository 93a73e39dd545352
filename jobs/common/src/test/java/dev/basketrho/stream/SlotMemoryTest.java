package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.rho.TileLayout;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

class SlotMemoryTest {
    @Test
    void theSharesFollowTheParallelismThatTheJobWasGiven() {
        StreamExecutionEnvironment env =
                new StreamExecutionEnvironment(new Configuration().set(TileSettings.THREADS, 2)).setParallelism(5);

        assertThat(TileSettings.of(env.getConfiguration()).layout().shares()).isEqualTo(3);
    }

    @Test
    void manySlotsHaveRoomForTilesWhoseTreeFitsNone() {
        SlotMemory memory = new SlotMemory(2L << 30, 1, new TileLayout(60), 0.45);

        assertThatCode(() -> {
                    memory.requireRoomFor(new long[30_000]);
                    memory.requireRoomForTree(19_000);
                })
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> memory.requireRoomForTree(30_000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("30,000 products", "tree of 19,106", "--steps", "5 GB of heap");
    }

    @Test
    void oneShareForBothCoresMakesRoomForThirtyThousandProducts() {
        long heap = 16L << 30;

        assertThat(new SlotMemory(heap, 2, new TileSettings(8, 1, 0.45).layout(2), 0.45).mostProducts())
                .isBetween(24_000, 25_400);
        // G takes 4 m^2 bytes, and N as much again for each share.
        assertThat(new SlotMemory(heap, 2, new TileSettings(8, 2, 0.45).layout(2), 0.45).mostProducts())
                .isBetween(30_000, 31_100);
    }
}
