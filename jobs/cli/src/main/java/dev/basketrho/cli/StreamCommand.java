package dev.basketrho.cli;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.stream.state.SavepointInfo;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "stream",
        description = "Counts receipts and sends rho as each window closes. Ends, or stops, with a savepoint.")
final class StreamCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    OutputOptions output;

    @Mixin
    StreamOptions stream;

    @Mixin
    RhoOptions rho;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = new Terminal(command);
        try (Cluster cluster = flink.open();
                OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            StreamRun run = new StreamRun(
                    stream,
                    rho,
                    rho.products.readCatalog(terminal),
                    false,
                    flink.configFile(),
                    cluster,
                    folder,
                    terminal);
            Optional<SavepointInfo> savepoint = run.toSavepoint();
            if (savepoint.isPresent()) {
                run.requireNotCutShort();
                run.markFinished();
                new ClosingSummary(terminal, savepoint.get(), folder).ofStream();
            }
        }
        return 0;
    }
}
