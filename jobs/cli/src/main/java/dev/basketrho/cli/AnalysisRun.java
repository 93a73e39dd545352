package dev.basketrho.cli;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Summary;
import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.state.SavepointInfo;
import org.apache.flink.configuration.Configuration;

/** One run of the analysis, which leaves all of its files or none. */
final class AnalysisRun {
    private AnalysisRun() {}

    static Summary run(
            EmbeddedCluster cluster,
            SavepointInfo savepoint,
            Catalog catalog,
            AnalysisSettings settings,
            OutputFolder output,
            Terminal terminal)
            throws Exception {
        Analysis analysis = new Analysis(
                () -> cluster.environment(new Configuration(), Analysis.requiredConfiguration()),
                savepoint,
                catalog,
                settings);
        Summary summary = terminal.progress(() -> "Analysing the savepoint")
                .during(() -> output.replace(ResultFile.fileNames(), analysis::run));
        summary.skipped().values().stream().distinct().forEach(terminal::warn);
        return summary;
    }
}
