package dev.basketrho.cli.command;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Summary;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.option.AnalysisOptions;
import dev.basketrho.cli.option.ClusterOptions;
import dev.basketrho.cli.option.OutputOptions;
import dev.basketrho.cli.option.RhoOptions;
import dev.basketrho.core.Internal;
import dev.basketrho.input.Catalog;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.run.AnalysisRun;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.folder.SavedStates;
import dev.basketrho.stream.books.LedgerReport;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "analyze", description = "Analyses a savepoint. It never reads the receipts.")
@Internal
public final class AnalyzeCommand extends Subcommand {

    @Option(
            names = "--savepoint",
            required = true,
            paramLabel = "PATH",
            description = "A savepoint of `stream`. Options left out keep its values.")
    Place savepointPath;

    @Mixin
    OutputOptions output;

    @Mixin
    RhoOptions rho;

    @Mixin
    AnalysisOptions analysis;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            SavepointInfo savepoint = SavedStates.read(savepointPath);
            AnalysisSettings settings = analysis.settings(rho, savepoint.settings());
            Catalog catalog = rho.products.readCatalog(terminal);
            folder.requireFree(AnalysisFile.fileNames());
            Summary summary = AnalysisRun.run(new Analysis(savepoint, catalog, settings), cluster, folder, terminal);
            analysis.metrics.report(summary, terminal);
            new ClosingSummary(terminal, savepoint, new LedgerReport(), folder).ofAnalysis(summary);
        }
        return 0;
    }
}
