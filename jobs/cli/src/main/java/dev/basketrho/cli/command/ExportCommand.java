package dev.basketrho.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.ListOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.lookup.CatalogOverlay;
import dev.basketrho.present.export.GoogleMerchant;
import dev.basketrho.present.export.GraphMl;
import dev.basketrho.present.export.PairRules;
import dev.basketrho.present.export.Shopify;
import dev.basketrho.present.export.WooCommerce;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.result.source.ResultSource;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFile;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description =
                "Writes the lists in the import format of a shop system, as association rules or as a graph, or writes the report again.")
@Internal
public final class ExportCommand extends Subcommand {
    private static final List<String> TARGETS =
            List.of("woocommerce", "google-merchant", "shopify", "rules", "graphml", "report");

    @Mixin
    ListOptions lists;

    @Option(
            names = "--for",
            required = true,
            paramLabel = "TARGET",
            description = "The format: woocommerce, google-merchant, shopify, rules, graphml or report.")
    String target = "";

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    @Nullable
    Place out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    boolean overwrite;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The most links of each kind for one product. Default: ${DEFAULT-VALUE}.")
    int limit = 10;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        if (!TARGETS.contains(target)) {
            throw new BadInputException("--for " + Excerpt.of(target) + " is not a known format. Give one of "
                    + String.join(", ", TARGETS) + ".");
        }
        Checks.inRange("--limit", limit, 1, StreamSettings.MOST_LISTED);
        lists.connect();
        if (out != null && out.exists() && (!overwrite || out.isFolder())) {
            throw new BadInputException(
                    out + " is there already. Choose another --out" + (out.isFolder() ? "." : ", or add --overwrite."));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        switch (target) {
            case "woocommerce" -> WooCommerce.write(withCatalog(latestLists()), limit, bytes, terminal::warn);
            case "google-merchant" -> GoogleMerchant.write(withCatalog(latestLists()), limit, bytes, terminal::warn);
            case "shopify" -> new Shopify(shopifysProducts()).write(latestLists(), limit, bytes, terminal::warn);
            case "graphml" -> GraphMl.write(withCatalog(latestLists()), limit, bytes);
            case "rules" -> PairRules.write(withCatalog(requireLists(analysis())), bytes);
            default -> ReportPage.write(analysisForReport(), bytes);
        }
        if (out == null) {
            command.commandLine().getOut().print(bytes.toString(UTF_8));
        } else {
            OutputFile.write(out, bytes);
        }
        return 0;
    }

    private Result withCatalog(Result result) throws IOException, InterruptedException {
        Terminal terminal = terminal();
        return new CatalogOverlay(lists.readCatalog(terminal), terminal::warnOnce).apply(result);
    }

    private Result latestLists() throws InterruptedException {
        try (ResultSource source = lists.open(fault -> {
            throw new BadInputException(fault);
        })) {
            return requireLists(source.catchUp().orElseThrow());
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private Result requireLists(Result result) {
        if (result.productsWithLearnedLists() == 0) {
            throw new BadInputException(
                    lists.from + ": no product has lists. Wait for a window to close, or count more receipts.");
        }
        return result;
    }

    private Result analysis(ResultReader.Section... sections) throws IOException {
        if (KafkaAddress.isOne(lists.from)) {
            throw new BadInputException(lists.from + ": --for " + target
                    + " needs the counts of an analysis. Give the --out of `run` or `analyze`.");
        }
        return new ResultReader(Place.of(lists.from)).read(sections);
    }

    private Result analysisForReport() throws IOException {
        if (lists.products.catalog != null) {
            throw new BadInputException(
                    "The report shows the catalog that the lists were learned with. Leave out --catalog, or give it to `basketrho analyze`.");
        }
        Result result =
                analysis(ResultReader.Section.COMPANIONS, ResultReader.Section.ALERTS, ResultReader.Section.STUDY);
        if (result.study().isEmpty()) {
            throw new BadInputException(lists.from
                    + ": there is no study.json, which the report needs and releases up to 0.2.0 did not write."
                    + " Run `basketrho analyze` on its savepoint again.");
        }
        return result;
    }

    private Place shopifysProducts() {
        if (lists.products.catalog == null) {
            throw new BadInputException(
                    "Shopify links products by their handles, which receipts lack. Give --catalog the file from Shopify's Products > Export.");
        }
        return lists.products.catalog;
    }
}
