package dev.basketrho.cli.command;

import dev.basketrho.cli.option.BasketOptions;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.InputOptions;
import dev.basketrho.cli.option.PathOptions;
import dev.basketrho.cli.option.RhoOptions;
import dev.basketrho.cli.option.StoreOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.evaluate.Evaluation;
import dev.basketrho.input.Catalog;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Measures how good the recommendations are on your own receipts, beside simpler methods.")
@Internal
public final class EvaluateCommand extends Subcommand {

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "A file of receipts, a folder of them, a Delta table, or - for standard input.")
    List<Place> inputs;

    @Option(
            names = "--test-share",
            paramLabel = "X",
            description =
                    "The fraction of the baskets that is kept back for the test. The latest baskets are used. Default: ${DEFAULT-VALUE}.")
    double testShare = 0.2;

    @Mixin
    RhoOptions rho;

    @Mixin
    BasketOptions baskets;

    @Mixin
    InputOptions reading;

    @Mixin
    PathOptions paths;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        store.connect();
        Checks.inRange("--test-share", testShare, 0.01, 0.9);
        StreamSettings settings = baskets.applyTo(StreamSettings.DEFAULTS, rho);
        Catalog catalog =
                rho.products.readCatalog(new KafkaClients(store.configFile().kafka()), terminal);
        GatheredReceipts receipts =
                GatheredReceipts.read(inputs, rho.products.catalog, reading, paths.pattern(), settings, terminal);
        if (!receipts.hasTimes()) {
            terminal.warn("the receipts have no times, so the last baskets of the input are held out.");
        }
        EvaluationLabels labels = EvaluationLabels.of(receipts, catalog, terminal);
        Evaluation result = terminal.progress(() -> "Scoring the lists")
                .during(() -> Evaluation.of(
                        receipts.baskets(),
                        testShare,
                        settings.eligibility(),
                        settings.topK(),
                        List.copyOf(labels.labelings().values()),
                        labels.names()));
        if (result.products() < 3 || result.tried() == 0) {
            throw new BadInputException("There is too little to evaluate: " + result.products()
                    + " eligible products, and " + result.tried()
                    + " held-out baskets with two products or more. Give more receipts, or lower --min-baskets.");
        }
        print(result, List.copyOf(labels.labelings().keySet()), terminal);
        terminal.result("");
        terminal.result(
                "The first three rows use the receipts alone, because a method must not see the labels that it is scored on."
                        + (labels.namesWithheld()
                                ? " The product names contain those labels, so no row uses the names."
                                : ""));
        return 0;
    }

    private static void print(Evaluation result, List<String> labelings, Terminal terminal) {
        List<String> headings = new ArrayList<>(List.of("hit rate", "coverage", "tail hit rate", "with a list"));
        headings.addAll(1, labelings);
        terminal.result(String.format(Locale.ROOT, "%-20s  %s", "list", String.join("  ", headings)));
        String rowFormat = headings.stream()
                .map(heading -> "%" + heading.length() + ".3f")
                .collect(Collectors.joining("  ", "%-20s  ", ""));
        for (Evaluation.Row row : result.rows()) {
            List<Object> cells = new ArrayList<>(List.of(row.method(), row.hitRate()));
            cells.addAll(row.agreement());
            cells.addAll(List.of(row.coverage(), row.tailHitRate(), row.withList()));
            terminal.result(String.format(Locale.ROOT, rowFormat, cells.toArray()));
        }
        terminal.result("");
        terminal.field(
                "hit rate",
                "One product is hidden in each of the last " + Terminal.count(result.tried())
                        + " baskets. This is how often it is among " + Evaluation.SUGGESTED
                        + " suggestions that were learned from the first " + Terminal.count(result.learnedFrom())
                        + " baskets.");
        terminal.field(
                "same ...",
                labelings.isEmpty()
                        ? "With a --catalog, further columns would show how well the lists agree with its categories."
                        : "The fraction of the first " + Evaluation.COMPARED
                                + " entries of a product's list that have the same label as the product. For substitutes, only the entries that are offered count.");
        terminal.field(
                "coverage",
                "The fraction of the " + Terminal.count(result.products())
                        + " eligible products that are among the first " + Evaluation.COMPARED
                        + " entries of some list.");
        terminal.field(
                "tail",
                "The hit rate for hidden products that are not among the " + Evaluation.HEAD + " best-sellers.");
    }
}
