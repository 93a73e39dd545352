package dev.basketrho.cli.command;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.option.AnalysisOptions;
import dev.basketrho.cli.option.ClusterOptions;
import dev.basketrho.cli.option.KafkaClientOptions;
import dev.basketrho.cli.option.MatchOptions;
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
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description =
                "Writes the report and the tables from the counts in a savepoint. It does not read the receipts again.")
@Internal
public final class AnalyzeCommand extends Subcommand {

    @Option(
            names = "--savepoint",
            required = true,
            paramLabel = "PATH",
            description =
                    "A savepoint of `run` or `stream`, or the output folder that holds it. Options that you leave out keep the savepoint's values.")
    Place savepointPath;

    @Mixin
    OutputOptions output;

    @Mixin
    RhoOptions rho;

    @Mixin
    MatchOptions matching;

    @Mixin
    AnalysisOptions analysis;

    @Mixin
    ClusterOptions flink;

    @Mixin
    KafkaClientOptions kafka;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            SavepointInfo savepoint = SavedStates.read(savepointPath);
            AnalysisSettings settings = analysis.settings(rho, savepoint.settings());
            Catalog catalog = matching.given()
                    .bind(
                            rho.products.readCatalog(kafka.clients(flink.configFile()), terminal),
                            RankerHistory.of(savepoint).mustMatch());
            folder.requireFree(AnalysisFile.fileNames());
            Analysis.Outcome outcome =
                    AnalysisRun.run(new Analysis(savepoint, catalog, settings), cluster, folder, terminal);
            analysis.metrics.report(outcome.summary(), cluster.settings(), terminal);
            new ClosingSummary(terminal, savepoint, new LedgerReport(), folder, isVerbose()).ofAnalysis(outcome);
        }
        return 0;
    }
}
