package dev.basketrho.core.rho;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.Eligibility;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TileLayoutTest {
    private static final List<String> PRODUCTS =
            IntStream.range(0, 600).mapToObj(n -> "P" + n).toList();

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 8, 16})
    void sharesHaveAboutEqualNumbersOfPairs(int shares) {
        TileLayout layout = new TileLayout(shares);
        long[] pairs = new long[shares];
        PRODUCTS.forEach(a -> PRODUCTS.forEach(b -> pairs[layout.ownerOf(layout.blockOf(a), layout.blockOf(b))]++));

        assertThat(Arrays.stream(pairs).max().orElseThrow()).isLessThan(600L * 600 / shares * 3 / 2);
    }

    @ParameterizedTest
    @CsvSource({"3, 0.75", "4, 0.8", "8, 0.6", "32, 0.35", "120, 0.2"})
    void noShareNeedsAllRows(int shares, double most) {
        TileLayout layout = new TileLayout(shares);

        for (int share = 0; share < shares; share++) {
            int number = share;
            assertThat(PRODUCTS.stream().filter(id -> layout.holds(number, id)).count())
                    .isBetween(1L, (long) (600 * most));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 16})
    void theCalculatedMemoryIsNearWhatTheSharesTake(int shares) {
        TiledRho tiling = new TiledRho(shares, new Eligibility(1, 0), Tuning.DEFAULT);
        TiledRho.changesOf(PRODUCTS.stream().collect(Collectors.toMap(id -> id, id -> 1)), 1)
                .forEach(tiling::add);
        tiling.refresh();

        assertThat(tiling.shares.stream()
                        .mapToLong(share -> share.tileBytes() + share.rowBytes())
                        .average()
                        .orElseThrow())
                .isCloseTo((double) tiling.layout.bytesPerShare(PRODUCTS.size()), Percentage.withPercentage(10));
    }

    @Test
    void manySharesOfASmallAssortmentStaySmall() {
        assertThat(120 * new TileLayout(120).bytesPerShare(400)).isLessThan(512L << 20);
    }
}
