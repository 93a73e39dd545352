package dev.basketrho.cli.command;

import dev.basketrho.cli.cluster.Cluster;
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
import dev.basketrho.stream.catalog.CatalogSource;
import dev.basketrho.stream.state.SavepointInfo;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "stream",
        description =
                "Counts receipts from files or Kafka, and sends updated lists and alerts as it goes. When it ends or is stopped, it saves its counts as a savepoint.")
@Internal
public final class StreamCommand extends Subcommand {

    @Mixin
    OutputOptions output;

    @Mixin
    StreamOptions stream;

    @Mixin
    RhoOptions rho;

    @Mixin
    MatchOptions matching;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            StreamRequest request = stream.request(rho, flink.configFile(), cluster, false);
            GivenCatalog catalog = GivenCatalog.of(request.catalog(), matching.given(), terminal);
            StreamRun run = new StreamRun(request, catalog, cluster, folder, terminal);
            // On a cluster the lists are the TaskManagers' to hold, and this process' heap says nothing about theirs.
            if (cluster.mode() == Cluster.Mode.EMBEDDED
                    && request.ranking(run.settings(), 0).listsRare()) {
                catalog.catalog().requireRoomForLists();
            }
            Optional<SavepointInfo> savepoint = run.run();
            if (savepoint.isPresent()) {
                new ClosingSummary(terminal, savepoint.get(), run.ledgerReport(savepoint.get()), folder, isVerbose())
                        .ofStream(request.catalog().map(CatalogSource::place), flink.address());
            }
        }
        return 0;
    }
}
