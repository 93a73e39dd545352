package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.rho.TileLayout;
import org.junit.jupiter.api.Test;

class SlotMemoryTest {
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
}
