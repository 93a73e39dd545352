package dev.basketrho.cli;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.products.ProductsJob;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Counts a small table with `stream`, and reads the products from its savepoint as the analysis does. */
final class SavedProducts {
    static final AnalysisSettings SETTINGS = new AnalysisSettings(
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

    private SavedProducts() {}

    /** The output goes into the subfolder with this name. */
    static SavepointInfo count(Path folder, String name, String table, Object... options) throws Exception {
        Path file = Files.writeString(folder.resolve(name + ".csv"), table);
        Cli.succeed("stream", file, "--out", folder.resolve(name), "--window=all", List.of(options));
        return SavepointInfo.read(Place.of(folder.resolve(name).resolve("savepoint")));
    }

    static ProductsJob.Found read(SavepointInfo savepoint, boolean withSales) throws Exception {
        var flink = new Analysis(savepoint, Catalog.NONE, SETTINGS).requiredConfiguration();
        return ProductsJob.find(
                StreamExecutionEnvironment.createLocalEnvironment(1, flink), savepoint, false, withSales);
    }
}
