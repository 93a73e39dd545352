package dev.basketrho.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.ListOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.formats.XlsxOutput;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.export.GoogleMerchant;
import dev.basketrho.present.export.GraphMl;
import dev.basketrho.present.export.LinkRules;
import dev.basketrho.present.export.PairRules;
import dev.basketrho.present.export.Shopify;
import dev.basketrho.present.export.WooCommerce;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.present.workbook.ReviewWorkbook;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFile;
import dev.basketrho.run.folder.ParquetFolder;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description =
                "Writes the lists in the import format of a shop system, as association rules or as a graph. It can also write the shelf review as an Excel workbook, all tables as Parquet files, or the report again.")
@Internal
public final class ExportCommand extends Subcommand {
    private static final List<String> TARGETS =
            List.of("woocommerce", "google-merchant", "shopify", "rules", "graphml", "xlsx", "parquet", "report");

    private static final List<String> SHOPS = List.of("woocommerce", "google-merchant", "shopify");

    @Mixin
    ListOptions lists;

    @Option(
            names = "--for",
            required = true,
            paramLabel = "TARGET",
            description = "The format: woocommerce, google-merchant, shopify, rules, graphml, xlsx, parquet or report.")
    String target = "";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "The file to write, or for parquet the folder. Default: standard output, except for xlsx and parquet.")
    @Nullable
    Place out;

    @Option(names = "--overwrite", description = "Replace that file, or the earlier export in that folder.")
    boolean overwrite;

    @Option(
            names = "--shelf",
            paramLabel = "NAME",
            description =
                    "For xlsx: review only this subcategory or category. 'CATEGORY > SUBCATEGORY' tells subcategories of one name apart. Default: the whole shop.")
    @Nullable
    String shelf;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The most links of each kind for one product. Default: ${DEFAULT-VALUE}.")
    int limit = 10;

    @Option(
            names = "--shop-export",
            paramLabel = "FILE",
            description =
                    "The shop system's own export of its products, or for google-merchant the primary source. shopify needs it, and woocommerce is safe only with it. Without it, those two use the --catalog if that is such an export.")
    @Nullable
    Place shopExport;

    @Option(
            names = "--replace-links",
            description =
                    "Replace the links that a product has in the shop, wherever there are recommendations. By default those links stay.")
    boolean replaceLinks;

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        if (!TARGETS.contains(target)) {
            throw new BadInputException("--for " + Excerpt.of(target) + " is not a known format. Give one of "
                    + String.join(", ", TARGETS) + ".");
        }
        Checks.inRange("--limit", limit, 1, StreamSettings.MOST_LISTED);
        if (!SHOPS.contains(target) && (shopExport != null || replaceLinks)) {
            throw new BadInputException(
                    "--shop-export and --replace-links are only for " + String.join(", ", SHOPS) + ". Leave them out.");
        }
        if (shelf != null && !target.equals("xlsx")) {
            throw new BadInputException(
                    "--shelf is only for --for xlsx. Leave it out, or analyse one shelf with `basketrho analyze --category`.");
        }
        lists.connect();
        if (target.equals("parquet")) {
            writeTables();
            return 0;
        } else if (target.equals("xlsx")) {
            writeWorkbook();
            return 0;
        }
        if (out != null) {
            OutputFile.requireFree(out, overwrite);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        LinkRules rules = new LinkRules(limit, replaceLinks);
        String nextStep = "";
        switch (target) {
            case "woocommerce" -> nextStep = writeForWooCommerce(rules, bytes);
            case "shopify" -> {
                Shopify shop = new Shopify(
                        shopFile()
                                .orElseThrow(
                                        () -> new BadInputException(
                                                "--for shopify needs the shop's own list of its products, without which an import could delete variants."
                                                        + " Download it with Products > Export in Shopify, and give that file to --shop-export.")));
                nextStep = nextStep(
                        shop.write(listsForShop(), rules, bytes, terminal::warn),
                        "Import it before the products change again, with \"Overwrite products with matching handles\".");
            }
            case "google-merchant" ->
                nextStep = nextStep(
                        new GoogleMerchant(shopExport).write(withCatalog(latestLists()), rules, bytes, terminal::warn),
                        "Add it as a supplemental source. As a primary source it would replace your products.");
            case "graphml" -> GraphMl.write(withCatalog(latestLists()), limit, bytes);
            case "rules" -> PairRules.write(withCatalog(requireLists(analysis().read())), bytes);
            default -> ReportPage.write(analysisForReport(), bytes);
        }
        if (out == null) {
            command.commandLine().getOut().print(bytes.toString(UTF_8));
        } else {
            OutputFile.write(out, bytes);
        }
        if (!nextStep.isEmpty()) {
            terminal.note(nextStep);
        }
        return 0;
    }

    /** Returns what the user should do next. */
    private String writeForWooCommerce(LinkRules rules, ByteArrayOutputStream bytes)
            throws IOException, InterruptedException {
        String how = " under Products > Import, with \"Update existing products\".";
        Place file = shopFile().orElse(null);
        if (file != null && (shopExport != null || WooCommerce.isExport(file))) {
            return nextStep(
                    new WooCommerce(file).write(listsForShop(), rules, bytes, terminal()::warn), "Import it now" + how);
        }
        return nextStep(
                WooCommerce.writeBySku(withCatalog(latestLists()), limit, bytes, terminal()::warn),
                "If the shop has no links to lose, import it" + how);
    }

    private String nextStep(int products, String instruction) {
        if (products == 0) {
            return "No product's links would change, so there is nothing to import."
                    + (replaceLinks ? "" : " --replace-links replaces the links that the products have.");
        }
        return "The file sets the links of " + Terminal.count(products) + (products == 1 ? " product. " : " products. ")
                + instruction;
    }

    private void writeTables() throws Exception {
        Terminal terminal = terminal();
        if (KafkaAddress.isOne(lists.from)) {
            throw new BadInputException(
                    lists.from + ": topics have only the streaming job's records, and only an analysis has tables."
                            + " Run `basketrho analyze` on the job's savepoint, and give its --out. docs/warehouse.md also shows how to query the topics in Flink SQL.");
        } else if (out == null) {
            throw new BadInputException(
                    "--for parquet writes one file for each table. Give their folder with --out DIR.");
        } else if (lists.products.catalog != null) {
            throw new BadInputException(
                    "The tables have the catalog that the lists were learned with. Leave out --catalog, or give it to `basketrho analyze`.");
        } else if (command.commandLine().getParseResult().hasMatchedOption("--limit")) {
            terminal.warn(
                    "--limit has no effect on --for parquet, which writes every row. Filter by the column rank instead.");
        }
        List<String> files = ParquetFolder.write(Place.of(lists.from), out, overwrite, terminal::warnOnce);
        terminal.result("Wrote " + files.size() + " tables to " + out + ": " + String.join(", ", files));
    }

    private void writeWorkbook() throws IOException {
        Terminal terminal = terminal();
        if (out == null) {
            throw new BadInputException(
                    "--for xlsx writes a binary file, which is not for standard output. Name it with --out, such as --out review.xlsx.");
        } else if (command.commandLine().getParseResult().hasMatchedOption("--limit")) {
            terminal.warn(
                    "--limit has no effect on --for xlsx, which writes every row. Use the sheets' filters instead.");
        }
        OutputFile.requireFree(out, overwrite);
        Result result = wholeAnalysis("workbook", ResultReader.Section.COMPANIONS);
        if (result.shelves().trees().isEmpty() && !result.products().isEmpty()) {
            throw new BadInputException(
                    lists.from + ": this result has no shelf review, which earlier releases did not make."
                            + " Run `basketrho analyze` on its savepoint again, with the same --catalog.");
        }
        Optional<Shelves> named = Optional.ofNullable(shelf).map(name -> Shelves.named(name, new CurrentRange(result)));
        ShopReview review = ShopReview.of(result);
        if (review.shelves().isEmpty()) {
            throw new BadInputException(
                    lists.from + ": there is nothing to review, because no product is still offered and has sold."
                            + " Check the catalog's status column, or count more receipts.");
        }
        result.summary().orElseThrow().warnings().forEach(terminal::warn);
        List<Table> sheets = named.map(shelves -> ReviewWorkbook.ofShelves(review, shelves))
                .orElseGet(() -> ReviewWorkbook.ofShop(review));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new XlsxOutput(terminal::warnOnce).write(sheets, bytes);
        OutputFile.write(out, bytes);
        terminal.result("Wrote the review"
                + named.map(shelves -> " of " + shelves.title()).orElse("") + " to " + out + ".");
    }

    /** A --catalog that stands in for the shop's export is not also read as a catalog. */
    private Result listsForShop() throws IOException, InterruptedException {
        return shopExport == null ? latestLists() : withCatalog(latestLists());
    }

    private Result withCatalog(Result result) throws IOException, InterruptedException {
        return lists.withCatalog(result, terminal());
    }

    private Result latestLists() throws InterruptedException {
        return requireLists(lists.readLatest());
    }

    private Result requireLists(Result result) {
        if (result.productsWithLearnedLists() == 0) {
            throw new BadInputException(
                    lists.from + ": no product has lists. Wait for a window to close, or count more receipts.");
        }
        return result;
    }

    private ResultReader analysis() {
        if (KafkaAddress.isOne(lists.from)) {
            throw new BadInputException(lists.from + ": --for " + target
                    + " needs the counts of an analysis. Give the --out of `run` or `analyze`.");
        }
        return new ResultReader(Place.of(lists.from));
    }

    private Result wholeAnalysis(String shownIn, ResultReader.Section... unwanted) throws IOException {
        if (lists.products.catalog != null) {
            throw new BadInputException(
                    "The " + shownIn
                            + " shows the catalog that the lists were learned with. Leave out --catalog, or give it to `basketrho analyze`.");
        }
        return analysis().readAllBut(unwanted);
    }

    private Result analysisForReport() throws IOException {
        Result result = wholeAnalysis("report");
        if (result.study().isEmpty()) {
            throw new BadInputException(lists.from
                    + ": there is no study.json, which the report needs and releases up to 0.2.0 did not write."
                    + " Run `basketrho analyze` on its savepoint again.");
        }
        return result;
    }

    private Optional<Place> shopFile() {
        return Optional.ofNullable(shopExport != null ? shopExport : lists.products.catalog)
                .filter(file -> !KafkaAddress.isOne(file.toString()));
    }
}
