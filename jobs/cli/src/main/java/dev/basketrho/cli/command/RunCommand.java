package dev.basketrho.cli.command;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.option.AnalysisOptions;
import dev.basketrho.cli.option.ClusterOptions;
import dev.basketrho.cli.option.MatchOptions;
import dev.basketrho.cli.option.OutputOptions;
import dev.basketrho.cli.option.RhoOptions;
import dev.basketrho.cli.option.StreamOptions;
import dev.basketrho.core.Internal;
import dev.basketrho.run.StreamRun;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.input.GivenCatalog;
import dev.basketrho.run.input.StreamRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description =
                "Counts receipts and analyses them, and writes the report and all tables to one folder. It is `stream` followed by `analyze`.")
@Internal
public final class RunCommand extends Subcommand {

    @Mixin
    OutputOptions output;

    @Mixin
    StreamOptions stream;

    @Mixin
    RhoOptions rho;

    @Mixin
    MatchOptions matching;

    @Mixin
    AnalysisOptions analysis;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            StreamRequest request = stream.request(rho, flink.configFile(), cluster, true);
            GivenCatalog catalog = GivenCatalog.of(request.catalog(), matching.given(), terminal);
            catalog.require().requireRoomForLists();
            StreamRun run = new StreamRun(request, catalog, cluster, folder, terminal);
            StreamRun.Analysed done = run.runAndAnalyse(analysis.settings(rho, run.settings()));
            analysis.metrics.report(done.outcome().summary(), cluster.settings(), terminal);
            new ClosingSummary(terminal, done.savepoint(), run.ledgerReport(done.savepoint()), folder, isVerbose())
                    .ofAnalysis(done.outcome());
        }
        return 0;
    }
}
