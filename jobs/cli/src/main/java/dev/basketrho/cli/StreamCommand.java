package dev.basketrho.cli;

import dev.basketrho.stream.state.SavepointInfo;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "stream", description = "Counts receipts and sends rho as each window closes. Ends with a savepoint.")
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
        try (OutputFolder folder = new OutputFolder(output.folder, output.overwrite);
                EmbeddedCluster cluster = new EmbeddedCluster(flink.toConfiguration())) {
            StreamRun run = new StreamRun(stream, rho, "1h", folder, terminal);
            SavepointInfo savepoint = run.toSavepoint(cluster);
            run.markFinished();
            new ClosingSummary(terminal, savepoint, folder).ofStream();
        }
        return 0;
    }
}
