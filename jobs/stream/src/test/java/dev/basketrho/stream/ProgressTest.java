package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.stream.state.Total;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void itFindsTheTotalsUnderTheirStatesNames() {
        Progress progress = Progress.of(Map.of(Total.LINES_READ.stateName(), 5L, Total.LINES_UNUSABLE.stateName(), 2L));

        assertThat(progress.linesRead()).isEqualTo(5);
        assertThat(progress.linesRejected()).isEqualTo(2);
    }
}
