package dev.basketrho.cli.command;

import dev.basketrho.cli.option.ListOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.present.history.HistoryText;
import dev.basketrho.result.PairHistory;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFile;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "history", description = "Shows how the rho of two products has moved over time.")
@Internal
public final class HistoryCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "A",
            description = "One product's id, its name, or some words of its name in quotes.")
    String first = "";

    @Parameters(index = "1", paramLabel = "B", description = "The other product.")
    String second = "";

    @Mixin
    ListOptions source;

    @Option(
            names = "--earlier",
            paramLabel = "DIR",
            description =
                    "The output folder of an earlier run, which the run in --from has continued. May be repeated.")
    List<String> earlier = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Also write every update of the pair to this CSV file.")
    @Nullable
    Place out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    boolean overwrite;

    @Override
    public Integer call() throws Exception {
        source.connect();
        if (out != null) {
            OutputFile.requireFree(out, overwrite);
        }
        Terminal terminal = terminal();
        Result result = source.withCatalog(source.readLatest(), terminal);
        ResultProduct one = find(result, first);
        ResultProduct other = find(result, second);
        if (one.id().equals(other.id())) {
            throw new BadInputException("Both products are " + one.titleWithId() + ". Give two different products.");
        }
        PairHistory.Collector collector =
                new PairHistory.Collector(ProductPair.of(one.id(), other.id()), result::currentId);
        for (String folder : earlier) {
            source.readUpdates(folder, collector::add);
        }
        source.readUpdates(source.from, collector::add);
        PairHistory history = collector
                .finish(result.asOf())
                .orElseThrow(() -> new BadInputException(source.from
                        + ": there are no updates yet. Wait for a window to close, or count more receipts."));
        if (out != null) {
            write(history, out);
        }
        ZoneId zone = result.summary().map(RunSummary::timezone).orElse(ZoneOffset.UTC);
        terminal.result("The rho of " + one.titleWithId() + " and " + other.titleWithId());
        print(history, new HistoryText(history, zone), Terminal.quoted(one.id() + "~" + other.id()), terminal);
        return 0;
    }

    private ResultProduct find(Result result, String query) {
        String remedy = result.products().isEmpty()
                ? "To search by name, give the --catalog."
                : "Check the spelling, or give fewer words.";
        List<ResultProduct> products =
                result.ids().stream().map(result::product).toList();
        ResultProduct found = ProductChoice.best(ProductChoice.matches(products, query, source.from, remedy), query);
        return result.product(result.currentId(found.id()));
    }

    private static void print(PairHistory history, HistoryText text, String pair, Terminal terminal) {
        boolean hasOneWindow = history.first().equals(history.last());
        terminal.result("");
        if (!history.hasRho()) {
            terminal.result("There is no history, because the pair has never been watched here.");
        } else {
            if (!hasOneWindow) {
                text.chart().forEach(terminal::result);
                terminal.result("");
            }
            text.table().forEach(terminal::result);
            terminal.result("");
            text.gaps().forEach(terminal::result);
        }
        if (!history.gaps().isEmpty()) {
            terminal.result(
                    "A pair is watched while both products have sold often enough, and one is among the other's closest products.");
            terminal.result("To watch it whatever its rank, count the receipts with --watch " + pair + ".");
        }
        if (history.lacksRunsBetween()) {
            terminal.result("These updates skip a run. If that run has a folder of its own, give it to --earlier.");
        }
        if (history.lacksEarlierRuns()) {
            terminal.result("These updates continue an earlier run. To see the time before "
                    + text.dateOf(history.first()) + ", give that run's folder to --earlier.");
        } else if (hasOneWindow) {
            terminal.result(
                    "The receipts were counted in one window. To see rho move, count receipts that have dates with --window 7d.");
        }
    }

    private static void write(PairHistory history, Place file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvTable table = new CsvTable(bytes, List.of("window_end", "rho", "baskets_both", "watched"))) {
            history.points()
                    .forEach((end, point) -> table.row(end, point.rho(), point.basketsBoth(), point.isWatched()));
        }
        OutputFile.write(file, bytes);
    }
}
