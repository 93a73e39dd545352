package dev.basketrho.cli.command;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.InputOptions;
import dev.basketrho.cli.option.PathOptions;
import dev.basketrho.cli.option.ProductOptions;
import dev.basketrho.cli.option.StoreOptions;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.line.CustomerMask;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.input.FileInput;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.lake.InputLister;
import dev.basketrho.stream.lake.Listing;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.source.ChunkParser;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Shows how an export would be read, with its first lines. It counts nothing and writes nothing.")
@Internal
public final class InspectCommand extends Subcommand {
    private static final int SHOWN = 5;

    @Parameters(
            paramLabel = "INPUT",
            arity = "0..*",
            description = "A file of receipts, a folder of them, a Delta table, or - for standard input.")
    List<Place> inputs = List.of();

    @Option(
            names = "--rules",
            description = "List the input rules, which recognise special shapes of export by their content.")
    boolean rules;

    @Option(
            names = "--timezone",
            paramLabel = "Z",
            description = "The time zone of times that have no offset. Default: ${DEFAULT-VALUE}.")
    String timezone = StreamSettings.DEFAULTS.timezone().getId();

    @Mixin
    InputOptions reading;

    @Mixin
    PathOptions paths;

    @Mixin
    ProductOptions products;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        if (rules) {
            Arrays.stream(Rule.values())
                    .forEach(rule ->
                            terminal.result(String.format(Locale.ROOT, "%-19s %s", rule.title(), rule.description())));
        }
        if (inputs.isEmpty()) {
            if (rules) {
                return 0;
            }
            throw new CommandLine.ParameterException(command.commandLine(), "Missing required parameter: 'INPUT'");
        }
        store.connect();
        ReadOptions options = reading.toOptions(Checks.zone("--timezone", timezone), ReadOptions.FAR_FUTURE);
        Exclusions exclusions = new Exclusions(products.exclude(List.of()));
        Catalog catalog =
                products.readCatalog(new KafkaClients(store.configFile().kafka()), terminal);
        Listing listing = new InputLister(Stream.ofNullable(products.catalog).toList(), options, paths.pattern(), false)
                .list(inputs, terminal::warn);
        try (LocalCopies copies = new LocalCopies()) {
            InputPlan plan = FileInput.survey(
                    listing, options, ReadingHistory.NONE, Set.of(), Place.of(copies.scratch()), terminal);
            plan.understood().forEach(terminal::result);
            terminal.result("Lines: " + Terminal.count(plan.lines()) + ", of which "
                    + Terminal.count(plan.unusableLines()) + " cannot be used");
            terminal.result("Products: " + (plan.hasMoreProducts() ? "at least " : "")
                    + Terminal.count(plan.products().size()));
            if (plan.latestSale() != 0 && plan.latestSale() != Long.MIN_VALUE) {
                terminal.result("Times: " + Instant.ofEpochMilli(plan.earliestSale()) + " to "
                        + Instant.ofEpochMilli(plan.latestSale()));
            }
            Sample sample = new Sample();
            ChunkReader reader = new ChunkReader(options.zone(), exclusions, StreamSettings.DEFAULTS.maxBasketSize());
            for (FileChunk chunk : plan.chunks()) {
                if (sample.rows.size() <= SHOWN) {
                    ChunkParser.fetchAndRead(reader, chunk, sample);
                }
            }
            sample.print(terminal);
            plan.firstFault().ifPresent(fault -> terminal.result("The first line that cannot be used: " + fault));

            plan.warnings(exclusions, products.catalog != null).forEach(terminal::warn);
            catalog.fittedTo(plan.products().keySet(), terminal::warn)
                    .mismatch(plan.products().keySet())
                    .ifPresent(terminal::warn);
            plan.requireMostlyUsable();
        }
        return 0;
    }

    private static final class Sample implements ChunkReader.Listener {
        final List<List<String>> rows =
                new ArrayList<>(List.of(List.of("line", "basket_id", "product_id", "timestamp", "quantity", "price")));

        @Override
        public void sales(String basketId, List<SaleLine> lines) {
            lines.stream()
                    .limit(SHOWN + 1L - rows.size())
                    .forEach(line -> rows.add(List.of(
                            Long.toString(line.getPosition()),
                            CustomerMask.without(List.of(line.getCustomerId()), basketId),
                            line.getProductId(),
                            line.getTimeMs() == 0
                                    ? ""
                                    : Instant.ofEpochMilli(line.getTimeMs()).toString(),
                            Micros.toText(line.getQuantityMicros()),
                            line.getPriceMicros() == 0 ? "" : Micros.toText(line.getPriceMicros()))));
        }

        @Override
        public void rejected(RejectedLine line) {}

        @Override
        public void labels(ProductLabels labels) {}

        void print(Terminal terminal) {
            String format = IntStream.range(0, rows.get(0).size())
                    .mapToObj(column -> "%-"
                            + rows.stream()
                                    .mapToInt(row -> row.get(column).length())
                                    .max()
                                    .orElseThrow() + "s")
                    .collect(Collectors.joining("  "));
            terminal.result("");
            rows.forEach(row -> terminal.result(String.format(Locale.ROOT, format, row.toArray())));
        }
    }
}
