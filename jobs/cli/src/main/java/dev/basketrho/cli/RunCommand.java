package dev.basketrho.cli;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Summary;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.state.SavepointInfo;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs `stream` to the end of the input, then `analyze`, into one folder.")
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    OutputOptions output;

    @Mixin
    StreamOptions stream;

    @Mixin
    RhoOptions rho;

    @Mixin
    AnalysisOptions analysis;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = new Terminal(command);
        Catalog catalog = rho.products.readCatalog(terminal);
        try (OutputFolder folder = new OutputFolder(output.folder, output.overwrite);
                EmbeddedCluster cluster = new EmbeddedCluster(flink.toConfiguration())) {
            StreamRun run = new StreamRun(stream, rho, "all", folder, terminal);
            AnalysisSettings settings = analysis.settings(rho, run.settings());
            SavepointInfo savepoint = run.toSavepoint(cluster);
            Summary summary = AnalysisRun.run(new Analysis(savepoint, catalog, settings), cluster, folder, terminal);
            run.markFinished();
            new ClosingSummary(terminal, savepoint, folder).ofAnalysis(summary);
        }
        return 0;
    }
}
