package dev.basketrho.cli;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Summary;
import dev.basketrho.cli.cluster.Cluster;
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
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            Catalog catalog = rho.products.readCatalog(terminal);
            StreamRun run = new StreamRun(stream, rho, catalog, true, flink.configFile(), cluster, folder, terminal);
            AnalysisSettings settings = analysis.settings(rho, run.settings());
            SavepointInfo savepoint = run.toSavepoint().orElseThrow();
            run.requireNotCutShort();
            Summary summary = AnalysisRun.run(new Analysis(savepoint, catalog, settings), cluster, folder, terminal);
            analysis.metrics.report(summary, terminal);
            run.markFinished();
            new ClosingSummary(terminal, savepoint, folder).ofAnalysis(summary);
        }
        return 0;
    }
}
