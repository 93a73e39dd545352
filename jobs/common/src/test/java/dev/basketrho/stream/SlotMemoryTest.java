package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.count.ShopSize;
import dev.basketrho.core.rho.TileLayout;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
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

        assertThat(memory.mostProducts()).isGreaterThan(30_000);
        // The tree takes 5 bytes for each square, and may have 85% of the heap.
        assertThat(memory.mostLeaves()).isEqualTo(19_106);
    }

    @Test
    void aWideAssortmentFitsWithoutTilesUnlessItsPairsAreTooMany() {
        SlotMemory memory = new SlotMemory(12L << 30, 2, new TileLayout(1), 0.45);
        long[] baskets = new long[76_000];

        assertThat(memory.mostProducts()).isLessThan(30_000);
        assertThatCode(() -> memory.requireRoomToCount(new ShopSize(baskets, 100_000, 17_000_000)))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> memory.requireRoomToCount(new ShopSize(baskets, 100_000, 100_000_000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("76,000 products are eligible");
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

    /** Product n is in n baskets, so an advice of k keeps 60,001 - k products. */
    @Test
    void theAdviceLeavesRoomForThePairsAndIsWithheldIfTheyAloneDoNotFit() {
        SlotMemory memory = new SlotMemory(1L << 30, 1, new TileLayout(1), 0.45);
        long[] baskets = LongStream.rangeClosed(1, 60_000).toArray();
        LongFunction<String> refusal =
                pairs -> catchThrowable(() -> memory.requireRoomToCount(new ShopSize(baskets, 60_000, pairs)))
                        .getMessage();
        LongUnaryOperator kept =
                pairs -> 60_001 - Long.parseLong(refusal.apply(pairs).replaceAll(".*--min-baskets (\\d+).*", "$1"));

        assertThat(kept.applyAsLong(0)).isBetween((long) memory.mostProducts(), (long) memory.mostProducts(0));
        assertThat(kept.applyAsLong(4_000_000)).isBetween(1L, memory.mostProducts() * 2L / 3);
        // At 40 bytes in the state alone, these take more than the heap.
        assertThat(refusal.apply(30_000_000))
                .contains("60,000 products", "would not be enough")
                .doesNotContain("Give --min-baskets");
        long gigabytes = Long.parseLong(refusal.apply(300_000_000).replaceAll(".*-Xmx(\\d+)g.*", "$1"));
        assertThat(new SlotMemory(gigabytes << 30, 1, new TileLayout(1), 0.45).mostPairs())
                .isGreaterThan(300_000_000);
    }

    /** Flink's heap backend was measured at 191 bytes for a restored pair with a small-basket weight. */
    @Test
    void theAdviceForFlinksOwnHeapBackendLeavesRoomForItsLargerPairs() {
        SlotMemory memory = new SlotMemory(1L << 30, 1, new TileLayout(1), 0.45).withUnpackedPairs();
        long pairs = 300_000_000;
        String refusal = catchThrowable(() -> memory.requireRoomToCount(new ShopSize(new long[20_000], 20_000, pairs)))
                .getMessage();
        long advised = Long.parseLong(refusal.replaceAll(".*-Xmx(\\d+)g.*", "$1")) << 30;

        assertThat(0.4 * (double) advised / (double) pairs).isBetween(191.0, 210.0);
        assertThat(0.4 * (double) memory.heapBytes() / (double) memory.mostPairs())
                .isBetween(191.0, 210.0);
    }
}
