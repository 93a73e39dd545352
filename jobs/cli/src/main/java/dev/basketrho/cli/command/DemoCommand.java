package dev.basketrho.cli.command;

import static java.util.Objects.requireNonNull;

import dev.basketrho.cli.option.ClusterOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.simulator.Drugstore;
import dev.basketrho.stream.place.Place;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Simulates a drugstore's receipts, analyses them, and shows a result.")
@Internal
public final class DemoCommand extends Subcommand {

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the receipts and the results. Default: demo, which each demo replaces.")
    @Nullable
    Place out;

    @Option(names = "--overwrite", description = "Replace an earlier demo in that folder.")
    boolean overwrite;

    @Mixin
    ClusterOptions flink;

    @Override
    public Integer call() throws Exception {
        Path folder = out == null
                ? Path.of("demo")
                : out.local()
                        .orElseThrow(() -> new BadInputException(
                                out + ": `demo` writes only to a local folder. Choose another --out."));
        Path data = folder.resolve("data");
        boolean replace = overwrite || out == null;
        try (OutputFolder results = new OutputFolder(Place.of(folder), replace)) {
            results.requireFree(List.of(AnalysisFile.SUMMARY.fileName()));
        }

        prepared(SimulateCommand.class, "--out=" + data, "--overwrite").call();

        RunCommand run = prepared(
                RunCommand.class,
                "--out=" + folder,
                "--catalog=" + data.resolve(Drugstore.CATALOG),
                "--window=7d",
                "--format=jsonl",
                "--",
                data.resolve(Drugstore.RECEIPTS).toString());
        run.output.overwrite = replace;
        run.flink = flink;
        run.call();

        Terminal terminal = terminal();
        terminal.result("");
        prepared(RelatedCommand.class, "10001", "--from=" + folder, "--limit=3").call();
        terminal.result("");
        terminal.result("Open the report in a browser: "
                + folder.resolve(AnalysisFile.REPORT.fileName()).toAbsolutePath());
        return 0;
    }

    private <T> T prepared(Class<T> type, String... args) {
        CommandLine other = requireNonNull(command.root()
                .subcommands()
                .get(type.getAnnotation(Command.class).name()));
        other.parseArgs(args);
        return type.cast(other.getCommand());
    }
}
