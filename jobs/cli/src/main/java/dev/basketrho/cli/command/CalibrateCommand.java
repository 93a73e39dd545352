package dev.basketrho.cli.command;

import dev.basketrho.cli.option.CatalogOptions;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.InputOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.calibrate.Calibration;
import dev.basketrho.core.calibrate.LabelledShop;
import dev.basketrho.core.calibrate.Trial;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rank.selection.SubstituteModel;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.Exclusions;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description =
                "Fits the weights of the model for substitutes on several shops, and checks them with one shop left out at a time. It changes nothing.")
@Internal
public final class CalibrateCommand extends Subcommand {
    @Parameters(
            paramLabel = "SHOP",
            arity = "1..*",
            description =
                    "A folder with a file whose name begins with receipts, and one whose name begins with catalog.")
    List<Place> shops;

    @Option(
            names = "--min-baskets",
            paramLabel = "N",
            description = "Use only the products that are in N baskets. Default: ${DEFAULT-VALUE}.")
    long minBaskets = 20;

    @Mixin
    InputOptions reading;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        Eligibility eligibility = new Eligibility(Checks.inRange("--min-baskets", minBaskets, 1L, 1_000_000_000L), 0);
        for (Place shop : shops) {
            fileIn(shop, "receipts");
            fileIn(shop, "catalog");
        }
        List<List<Trial>> byShop = new ArrayList<>();
        for (Place shop : shops) {
            byShop.add(trialsOf(shop, eligibility, terminal));
        }
        SubstituteModel fitted =
                Calibration.fit(byShop.stream().flatMap(List::stream).toList());
        printWeights("Same kind of product", SubstituteModel.BUILT_IN.kind(), fitted.kind(), terminal);
        printWeights("Choice on a shelf", SubstituteModel.BUILT_IN.choice(), fitted.choice(), terminal);
        printScores(byShop, terminal);
        return 0;
    }

    private static Place fileIn(Place shop, String prefix) throws IOException {
        List<Place> found = shop.isFolder()
                ? shop.list().stream()
                        .filter(file -> file.name().startsWith(prefix))
                        .toList()
                : List.of();
        if (found.size() != 1) {
            throw new BadInputException(shop + ": a shop must be a folder with exactly one file whose name begins with "
                    + prefix + ", such as " + prefix + ".csv. This one has " + found.size() + ".");
        }
        return found.get(0);
    }

    private List<Trial> trialsOf(Place shop, Eligibility eligibility, Terminal terminal) throws Exception {
        CatalogOptions options = new CatalogOptions();
        options.catalog = fileIn(shop, "catalog");
        Catalog catalog = options.readCatalog(new KafkaClients(Map.of()), terminal);
        GatheredReceipts receipts = GatheredReceipts.read(
                List.of(fileIn(shop, "receipts")), options.catalog, reading, null, StreamSettings.DEFAULTS, terminal);
        EvaluationLabels labels = EvaluationLabels.of(receipts, catalog, terminal);
        List<Trial> trials = terminal.progress(() -> "Comparing the products of " + shop.name())
                .during(() -> new LabelledShop(
                                shop.name(),
                                receipts.baskets(),
                                labels.catalog().briefSnapshot(new Exclusions(List.of())),
                                eligibility)
                        .trials(labels.finest(), labels.names()));
        if (trials.isEmpty()) {
            throw new BadInputException(shop + ": too few products have a category or a name, and " + minBaskets
                    + " baskets. Give more receipts or a fuller catalog, or lower --min-baskets.");
        }
        return trials;
    }

    private static void printWeights(
            String title,
            List<SubstituteModel.Weight> builtIn,
            List<SubstituteModel.Weight> fitted,
            Terminal terminal) {
        terminal.result(String.format(Locale.ROOT, "%-24s %8s %8s", title, "built in", "fitted"));
        for (int at = 0; at < builtIn.size(); at++) {
            terminal.result(String.format(
                    Locale.ROOT,
                    "  %-22s %8.2f %8.2f",
                    builtIn.get(at).input().title(),
                    builtIn.get(at).value(),
                    fitted.get(at).value()));
        }
        terminal.result("");
    }

    private static void printScores(List<List<Trial>> byShop, Terminal terminal) {
        String row = "%-20s %-16s %13s %13s %13s %13s";
        terminal.result(String.format(
                Locale.ROOT, row, "shop", "the model sees", "substitute", "first right", "switches:", "switches:"));
        terminal.result(String.format(Locale.ROOT, row, "", "", "offered", "", "substitutes", "transfers"));
        for (int leftOut = 0; leftOut < byShop.size(); leftOut++) {
            List<List<Trial>> others = new ArrayList<>(byShop);
            List<Trial> own = others.remove(leftOut);
            SubstituteModel without =
                    Calibration.fit(others.stream().flatMap(List::stream).toList());
            for (Trial trial : own) {
                Calibration.Score builtIn = Calibration.score(SubstituteModel.BUILT_IN, trial);
                Calibration.Score fitted = Calibration.score(without, trial);
                terminal.result(String.format(
                                Locale.ROOT,
                                row,
                                trial.shop(),
                                trial.view().shown,
                                both(builtIn.withSubstitute(), fitted.withSubstitute()),
                                both(builtIn.firstRight(), fitted.firstRight()),
                                both(builtIn.bySubstitutes(), fitted.bySubstitutes()),
                                both(builtIn.byTransfers(), fitted.byTransfers()))
                        .stripTrailing());
            }
        }
        terminal.result("");
        terminal.result(
                "Each cell has two fractions: with the built-in weights, and with weights that were fitted on the other shops alone.");
        terminal.result("Where no other shop can fit a sum, its built-in weights stand in.");
        terminal.field("offered", "The products that get a substitute.");
        terminal.field(
                "first right",
                "The first substitutes that have the product's subcategory, or else its category or the last word of its name.");
        terminal.field(
                "switches",
                "The switches of hidden customers that went to one of the first " + Calibration.FIRST_ENTRIES
                        + " entries.");
    }

    private static String both(double builtIn, double fitted) {
        return Double.isNaN(builtIn) && Double.isNaN(fitted)
                ? ""
                : String.format(Locale.ROOT, "%.3f %.3f", builtIn, fitted).replace("NaN", "    -");
    }
}
