package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.products.ProductsJob;
import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sales by store and promotion reach the analysis through the savepoint. */
class StoreSalesTest {
    private static final AnalysisSettings SETTINGS = new AnalysisSettings(
            Set.of(),
            new Eligibility(1, 0),
            5,
            false,
            List.of(),
            null,
            List.of(),
            null,
            AnalysisSettings.DEFAULT_LASSO,
            null,
            0);

    @TempDir
    Path folder;

    private void count(String name, String rows, Object... options) throws Exception {
        Path file = Files.writeString(folder.resolve(name + ".csv"), "store,week,product,units,price,promo\n" + rows);
        Cli.succeed("stream", file, "--out", folder.resolve(name), "--window=all", List.of(options));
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
        count("third", wrong, "--retract", "--from-savepoint", folder.resolve("second"), "--parallelism=2");

        SavepointInfo savepoint = SavepointInfo.read(Place.of(folder.resolve("third/savepoint")));
        var flink = new Analysis(savepoint, Catalog.NONE, SETTINGS).requiredConfiguration();
        StoredSales stored = ProductsJob.find(
                        StreamExecutionEnvironment.createLocalEnvironment(1, flink), savepoint, false, true)
                .sales()
                .stored();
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
}
