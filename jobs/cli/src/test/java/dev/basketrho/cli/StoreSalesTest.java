package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.stream.state.SavepointInfo;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sales by store and promotion reach the analysis through the savepoint. */
class StoreSalesTest {
    @TempDir
    Path folder;

    private SavepointInfo count(String name, String rows, Object... options) throws Exception {
        return SavedProducts.count(folder, name, "store,week,product,units,price,promo\n" + rows, options);
    }

    @Test
    void overlappingTotalsCountOnceAndRetractedOnesLeave() throws Exception {
        String shared = "north,2025-W08,tea,7,2,deal\nsouth,2025-W08,tea,7,2,\n";
        String wrong = "south,2025-W07,tea,900,2,flyer\n";
        count("first", "north,2025-W07,tea,5,3,1\n" + wrong + shared, "--parallelism=2");
        count(
                "second",
                shared + ",2025-W09,tea,4,3,deal\n",
                "--from-savepoint",
                folder.resolve("first"),
                "--parallelism=1");
        SavepointInfo savepoint =
                count("third", wrong, "--retract", "--from-savepoint", folder.resolve("second"), "--parallelism=2");

        StoredSales stored = SavedProducts.read(savepoint, true).sales().stored();
        List<String> rows = new ArrayList<>();
        stored.forEachRow(
                "tea",
                (store, promotion, day, sales) -> rows.add(
                        stored.stores()[store] + "/" + LocalDate.ofEpochDay(day) + "/" + sales.quantity() / 1_000_000
                                + "/" + sales.revenue() / 1e12 + "/" + stored.promotions()[promotion]));

        assertThat(rows)
                .containsExactlyInAnyOrder(
                        "north/2025-02-10/5/15.0/yes",
                        "north/2025-02-17/7/14.0/deal",
                        "south/2025-02-17/7/14.0/",
                        "/2025-02-24/4/12.0/deal");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void theDemandModelGetsTheLast1100PeriodsOfTotalsWhateverTheirLength(int days) throws Exception {
        LocalDate last = LocalDate.of(2025, 3, 3);
        String rows = IntStream.range(0, 1_150)
                .mapToObj(age -> "north," + last.minusDays((long) age * days) + ",tea,5,3\n")
                .collect(Collectors.joining());
        SavepointInfo savepoint =
                SavedProducts.count(folder, "long", "store,date,product,units,price\n" + rows, "--totals");

        StoredSales stored = SavedProducts.read(savepoint, true).sales().stored();

        LocalDate first = last.minusDays(1_099L * days);
        List<LocalDate> daily = new ArrayList<>();
        stored.forEachDay("tea", (sales, day) -> daily.add(LocalDate.ofEpochDay(day)));
        List<LocalDate> byStore = new ArrayList<>();
        stored.forEachRow("tea", (store, promotion, day, sales) -> byStore.add(LocalDate.ofEpochDay(day)));
        assertThat(LocalDate.ofEpochDay(stored.firstDay())).isEqualTo(first);
        assertThat(daily).hasSize(1_100).contains(first, last);
        // The sales by store are fetched in whole weeks.
        assertThat(byStore).contains(first, last).allMatch(day -> day.isAfter(first.minusWeeks(1)));
    }
}
