package dev.basketrho.cli.command;

import dev.basketrho.avro.Alert;
import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.Summary;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.core.rho.NoRho;
import dev.basketrho.input.text.Lists;
import dev.basketrho.present.finding.FindingsOverview;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.AlertText;
import dev.basketrho.result.DemandOverview;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.stream.books.LedgerReport;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.AlertStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Tells the user, at the end of a run, what was found and what to open or do next. {@link InputSummary} says first what was read.
 *
 * @param ledger what the ledger found in this run
 * @param isVerbose whether to add the figures that only a specialist needs, and the names of all files
 */
record ClosingSummary(
        Terminal terminal, SavepointInfo savepoint, LedgerReport ledger, OutputFolder output, boolean isVerbose) {
    private static final int NAMES_PER_LINE = 5;

    /** The run's catalog and the address of its cluster are repeated in the command that is suggested for the analysis. */
    void ofStream(Optional<Place> catalog, Optional<String> cluster) throws Exception {
        long seen = savepoint.total(Total.PRODUCTS_SEEN);
        long eligible = savepoint.total(Total.PRODUCTS_ELIGIBLE);
        long listed = savepoint.total(Total.PRODUCTS_LISTED);
        if (listed == 0 && !savepoint.holdsOnlyTotals()) {
            terminal.warn("There is no rho: "
                    + NoRho.explain(
                            savepoint.baskets(),
                            seen,
                            eligible,
                            savepoint.total(Total.PAIRS) > 0,
                            savepoint.settings().eligibility()));
        }
        new InputSummary(terminal, savepoint, ledger, isVerbose).print(seen, eligible);
        terminal.result("");
        terminal.field("Lists", "recommendation lists were made for " + Terminal.count(listed) + " products");
        printAlerts(id -> id);
        terminal.result("");
        printFiles(StreamFolder.NAMES);
        terminal.field(
                "Next",
                "For the report, run: basketrho analyze --savepoint " + Terminal.quoted(savepoint.path())
                        + catalog.map(file -> " --catalog " + Terminal.quoted(file))
                                .orElse("") + " --out " + Terminal.quoted(output.place)
                        + cluster.map(address -> " --cluster " + Terminal.quoted(address))
                                .orElse(""));
    }

    void ofAnalysis(Analysis.Outcome outcome) throws Exception {
        Summary summary = outcome.summary();
        Result result = outcome.result();

        new InputSummary(terminal, savepoint, ledger, isVerbose)
                .print(summary.productsSeen(), summary.productsEligible());
        terminal.result("");
        printLists(result);
        printFindings(outcome.findings());
        printPrices(result, summary);
        printAlerts(id -> result.product(id).title());
        if (isVerbose) {
            printStatistics(summary);
        }
        terminal.result("");
        printFiles(Lists.concat(AnalysisFile.fileNames(), StreamFolder.NAMES));
        if (output.holds(AnalysisFile.REPORT.fileName())) {
            terminal.field("Open", output.place.resolve(AnalysisFile.REPORT.fileName()));
        }
        Improvement.mostUseful(result, savepoint.input().latestSale() > 0)
                .ifPresent(advice -> terminal.field("Improve", advice));
    }

    private void printFindings(FindingsOverview findings) {
        Stream<String> first = findings.first().stream()
                .flatMap(priority -> Stream.of(
                        "First: " + AlertText.oneLine(priority.actionText()),
                        "       " + priority.figure() + " " + priority.caption()));
        Stream<String> counts =
                findings.counts().stream().map(kind -> kind.title() + ": " + Terminal.count(kind.cases()));
        terminal.fields("Findings", Stream.concat(first, counts).toList());
    }

    private void printLists(Result result) {
        List<ResultProduct> compared = result.products(ResultProduct.Status.ANALYSED);
        Function<FeedKind, String> withList = kind -> Terminal.count(Lists.count(
                compared,
                product -> !result.recommendationsOf(product.id()).get(kind).isEmpty()));
        if (result.productsWithLearnedLists() > 0) {
            terminal.field(
                    "Lists",
                    "substitutes for " + withList.apply(FeedKind.SUBSTITUTE) + " products, complements for "
                            + withList.apply(FeedKind.COMPLEMENT) + ", and similar products for "
                            + withList.apply(FeedKind.SIMILAR));
        }
    }

    private void printPrices(Result result, Summary summary) {
        Summary.Elasticities fits = summary.elasticities();
        if (result.demand().isPresent()) {
            terminal.field("Prices", inWords(new DemandOverview(result.demand().get())));
        } else if (fits != null) {
            terminal.field(
                    "Prices",
                    "only the paper's elasticities were estimated, for " + Terminal.count(fits.products())
                            + " products");
        }
    }

    private static String inWords(DemandOverview overview) {
        DemandModel model = overview.model();
        long known = overview.count(Verdict::canTell);
        long unknown = model.products().size() - known;
        if (known == 0) {
            return "the data cannot tell how sales respond to price"
                    + overview.mainObstacle()
                            .map(verdict -> "; for the typical product, " + verdict.reason)
                            .orElse("");
        }
        return "how sales respond to price was estimated for " + NumberText.count(known, "product") + ", from "
                + NumberText.count(model.periods(), model.period().title())
                + (unknown == 0 ? "" : "; for " + Terminal.count(unknown) + " more, the data cannot tell");
    }

    private void printAlerts(UnaryOperator<String> titleOf) throws Exception {
        AlertStatus status = AlertStatus.in(savepoint);
        if (status.undelivered() > 0) {
            terminal.warn(
                    "Alertmanager has not confirmed " + Terminal.count(status.undelivered())
                            + " of the alerts. The savepoint keeps them, and the next run from it with --alertmanager sends them again.");
        }
        List<Alert> alerts = savepoint.alerts();
        if (!alerts.isEmpty()) {
            Alert latest = alerts.get(alerts.size() - 1);
            terminal.field(
                    "Alerts",
                    Terminal.count(alerts.size()) + " raised; the latest, on "
                            + LocalDate.ofInstant(
                                    latest.getWindowEnd().minusMillis(1),
                                    savepoint.settings().timezone()) + ", is about "
                            + titleOf.apply(latest.getProductId()));
        } else {
            status.coverage()
                    .ifPresent(coverage -> terminal.field(
                            "Alerts",
                            coverage.hasBegun()
                                    ? "none raised"
                                    : "none, because the receipts span too little time to detect a change"));
        }
        if (isVerbose) {
            status.coverage().ifPresent(coverage -> terminal.field("Coverage", coverage.describe()));
        }
    }

    private void printStatistics(Summary summary) {
        if (summary.productsWithRho() > 0) {
            terminal.field(
                    "Mean rho",
                    String.format(
                            Locale.ROOT,
                            "%.6f, over the pairs of %,d products",
                            summary.meanRho(),
                            summary.productsWithRho()));
        }
        if (summary.clusters() != null) {
            terminal.field(
                    "Clusters",
                    summary.clusters()
                            + (Double.isNaN(summary.cophenetic())
                                    ? ""
                                    : String.format(
                                            Locale.ROOT, ", cophenetic correlation %.6f", summary.cophenetic())));
        }
        terminal.fields(
                "Left out", summary.skipped().values().stream().distinct().toList());
    }

    private void printFiles(List<String> names) throws IOException {
        terminal.field("Results", output.place);
        if (isVerbose) {
            List<String> held = output.held(names).stream()
                    .map(name -> StreamFolder.NAMES.contains(name) ? name + "/" : name)
                    .toList();
            for (int from = 0; from < held.size(); from += NAMES_PER_LINE) {
                terminal.field("", String.join(" ", held.subList(from, Math.min(held.size(), from + NAMES_PER_LINE))));
            }
        }
    }
}
