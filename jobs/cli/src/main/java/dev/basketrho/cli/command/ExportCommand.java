package dev.basketrho.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.ListOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.export.GoogleMerchant;
import dev.basketrho.export.GraphMl;
import dev.basketrho.export.PairRules;
import dev.basketrho.export.Shopify;
import dev.basketrho.export.WooCommerce;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.lookup.AnalysisTables;
import dev.basketrho.lookup.ListSource;
import dev.basketrho.lookup.Snapshot;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes the lists for a shop system, or as rules or a graph.")
@Internal
public final class ExportCommand extends Subcommand {
    private static final List<String> TARGETS =
            List.of("woocommerce", "google-merchant", "shopify", "rules", "graphml");

    @Mixin
    ListOptions lists;

    @Option(
            names = "--for",
            required = true,
            paramLabel = "TARGET",
            description = "woocommerce, google-merchant, shopify, rules or graphml.")
    String target = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
    @Nullable
    Place out;

    @Option(names = "--overwrite", description = "Replace that file.")
    boolean overwrite;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The most links of a kind for each product. Default: 10.")
    int limit = 10;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        if (!TARGETS.contains(target)) {
            throw new BadInputException(
                    "--for " + Excerpt.of(target) + " is no target. Give one of " + String.join(", ", TARGETS) + ".");
        }
        Checks.inRange("--limit", limit, 1, StreamSettings.MOST_LISTED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ListSource source = lists.open(fault -> {
            throw new BadInputException(fault);
        })) {
            if (out != null && out.exists() && (!overwrite || out.isFolder())) {
                throw new BadInputException(out + " is there already. Choose another --out"
                        + (out.isFolder() ? "." : ", or add --overwrite."));
            }
            write(read(source), bytes, terminal);
        }
        if (out == null) {
            command.commandLine().getOut().print(bytes.toString(UTF_8));
            return 0;
        }
        try (OutputStream file = out.write()) {
            bytes.writeTo(file);
        } catch (IOException e) {
            throw new BadInputException(out + " cannot be written. Choose another --out.", e);
        }
        return 0;
    }

    private Snapshot read(ListSource source) throws InterruptedException {
        try {
            return source.catchUp()
                    .filter(snapshot -> snapshot.productsWithLists() > 0)
                    .orElseThrow(() -> new BadInputException(lists.from
                            + ": no product has lists. Wait for a window to close, or count more receipts."));
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private void write(Snapshot snapshot, OutputStream bytes, Terminal terminal) throws Exception {
        switch (target) {
            case "woocommerce" -> WooCommerce.write(snapshot, limit, bytes, terminal::warn);
            case "google-merchant" -> GoogleMerchant.write(snapshot, limit, bytes, terminal::warn);
            case "shopify" -> new Shopify(shopifysProducts()).write(snapshot, limit, bytes, terminal::warn);
            case "graphml" -> GraphMl.write(lists.labeller(terminal).apply(snapshot), limit, bytes);
            default ->
                PairRules.write(
                        tables(), lists.labeller(terminal).apply(snapshot).directory(), bytes);
        }
    }

    private Place shopifysProducts() {
        if (lists.products.catalog == null) {
            throw new BadInputException(
                    "Shopify links products by their handles, which receipts lack. Give --catalog the file from Shopify's Products > Export.");
        }
        return lists.products.catalog;
    }

    private AnalysisTables tables() throws IOException {
        AnalysisTables tables = KafkaAddress.isOne(lists.from) ? null : new AnalysisTables(Place.of(lists.from));
        if (tables == null || !tables.exist()) {
            throw new BadInputException(
                    lists.from + ": rules need the counts of an analysis. Give the --out of `run` or `analyze`.");
        }
        return tables;
    }
}
