package dev.basketrho.cli.command;

import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.OutputOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.simulator.Drugstore;
import dev.basketrho.simulator.Scenario;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description =
                "Writes the receipts and the catalog of a simulated drugstore, with the true relations to compare results with.")
@Internal
public final class SimulateCommand extends Subcommand {

    @Mixin
    OutputOptions output;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "The seed of the random numbers. The same seed gives the same files. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "The number of days of receipts. Default: ${DEFAULT-VALUE}.")
    int days = 182;

    @Option(
            names = "--baskets-per-day",
            paramLabel = "N",
            description = "The average number of baskets on a day. Default: ${DEFAULT-VALUE}.")
    int basketsPerDay = 1000;

    @Option(
            names = "--changes",
            paramLabel = "N",
            description =
                    "The number of products that shoppers start to use for another purpose halfway through, at most "
                            + Scenario.MOST_CHANGES + ". Default: ${DEFAULT-VALUE}.")
    int changes = 1;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        Scenario scenario = new Scenario(
                seed,
                Checks.inRange("--days", days, 1, 36_500),
                Checks.inRange("--baskets-per-day", basketsPerDay, 1, 1_000_000),
                Checks.inRange("--changes", changes, 0, Scenario.MOST_CHANGES));
        if (output.folder.local().isEmpty()) {
            throw new BadInputException(
                    output.folder + ": `simulate` writes only to a local folder. Choose another --out.");
        }
        try (OutputFolder folder = new OutputFolder(output.folder, output.overwrite)) {
            folder.requireFree(Drugstore.FILES);
            Drugstore.Summary shop = terminal.progress(() -> "Simulating")
                    .during(() -> folder.replace(
                            Drugstore.FILES,
                            staging ->
                                    Drugstore.simulate(scenario, staging.local().orElseThrow())));
            terminal.field(
                    "Simulated",
                    Terminal.count(shop.baskets()) + " baskets of " + shop.products() + " products over " + days
                            + " days");
            shop.changes().forEach(story -> terminal.field("Change", story));
            terminal.field(
                    "Files",
                    Drugstore.FILES.stream()
                            .map(name -> folder.place.resolve(name).toString())
                            .collect(Collectors.joining(" ")));
        }
        return 0;
    }
}
