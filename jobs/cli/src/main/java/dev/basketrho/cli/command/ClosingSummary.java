package dev.basketrho.cli.command;

import dev.basketrho.batch.Summary;
import dev.basketrho.core.rho.NoRho;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.stream.books.Account;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.Books;
import dev.basketrho.stream.books.LedgerReport;
import dev.basketrho.stream.state.AlertStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints what a run counted, and where its results are.
 *
 * @param ledger what the ledger found in this run
 */
record ClosingSummary(Terminal terminal, SavepointInfo savepoint, LedgerReport ledger, OutputFolder output) {
    private static final int NAMES_PER_LINE = 5;

    void ofStream() throws Exception {
        long seen = savepoint.total(Total.PRODUCTS_SEEN);
        long eligible = savepoint.total(Total.PRODUCTS_ELIGIBLE);
        if (savepoint.total(Total.PRODUCTS_LISTED) == 0) {
            terminal.warn("There is no rho: "
                    + NoRho.explain(
                            savepoint.baskets(),
                            seen,
                            eligible,
                            savepoint.total(Total.PAIRS) > 0,
                            savepoint.settings().eligibility()));
        }
        counts(seen, eligible, savepoint.total(Total.PRODUCTS_LISTED));
        results(StreamFolder.NAMES);
        terminal.field(
                "Next",
                "basketrho analyze --savepoint " + Terminal.quoted(savepoint.path()) + " --out "
                        + Terminal.quoted(output.place));
    }

    void ofAnalysis(Summary summary) throws Exception {
        counts(summary.productsSeen(), summary.productsEligible(), summary.productsWithRho());
        if (summary.productsWithRho() > 0) {
            terminal.field("Mean rho", String.format(Locale.ROOT, "%.6f", summary.meanRho()));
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
        Summary.Elasticities fits = summary.elasticities();
        if (fits != null) {
            terminal.field(
                    "Prices",
                    "elasticities for " + Terminal.count(fits.products()) + " products, from "
                            + Terminal.count(fits.tradingDays()) + " trading days");
        }
        results(Stream.concat(AnalysisFile.fileNames().stream(), StreamFolder.NAMES.stream())
                .toList());
        if (output.holds(AnalysisFile.REPORT.fileName())) {
            terminal.field("Report", output.place.resolve(AnalysisFile.REPORT.fileName()));
        }
    }

    private void counts(long seen, long eligible, long withRho) throws Exception {
        LedgerSummary repeats = new LedgerSummary(
                terminal, ledger, savepoint.settings().retention().ledger());
        repeats.printWarnings();
        long rejected = savepoint.linesRejected();
        if (rejected > 0) {
            terminal.warn(
                    Terminal.count(rejected) + (rejected == 1 ? " line was" : " lines were")
                            + " rejected. The rejected/ output of the run that read them gives each with its place and reason.");
        }
        terminal.field(
                "Lines",
                Terminal.count(savepoint.total(Total.LINES_READ)) + " read, "
                        + Terminal.count(savepoint.total(Total.LINES_RETURNED)) + " returned, "
                        + Terminal.count(rejected) + " rejected" + ifAny(Total.LINES_EXCLUDED, "excluded")
                        + ifAny(Total.LINES_REDELIVERED, "redelivered")
                        + ifAny(Total.LINES_SKIPPED, "skipped as no sale"));
        books();
        terminal.field("Baskets", Terminal.count(savepoint.total(Total.BASKETS)) + ifAny(Total.BASKETS_LATE, "late"));
        repeats.printFields();
        savepoint
                .period()
                .ifPresent(period -> terminal.field(
                        "Horizon",
                        Terminal.count(savepoint.baskets()) + " of them, from " + period.start() + " to "
                                + period.end()));
        terminal.field(
                "Products",
                Terminal.count(seen) + " seen, " + Terminal.count(eligible) + " eligible, " + Terminal.count(withRho)
                        + " with a rho");
        alerts();
    }

    private void alerts() throws Exception {
        AlertStatus status = AlertStatus.in(savepoint);
        if (status.undelivered() > 0) {
            terminal.warn("alerts that Alertmanager has not confirmed: " + Terminal.count(status.undelivered())
                    + ". The savepoint keeps them, and the next run from it with --alertmanager sends them.");
        }
        status.coverage().ifPresent(coverage -> terminal.field("Watching", coverage.describe()));
        if (!savepoint.alerts().isEmpty()) {
            terminal.field(
                    "Alerts",
                    Terminal.count(savepoint.alerts().size()) + " kept; the last: "
                            + savepoint
                                    .alerts()
                                    .get(savepoint.alerts().size() - 1)
                                    .getMessage()
                                    .replaceAll(" Share of .*", ""));
        }
    }

    private void books() throws Exception {
        String label = "Books";
        for (Map.Entry<String, Account> input : Books.in(savepoint).accounts().entrySet()) {
            Account account = input.getValue();
            terminal.field(
                    label,
                    input.getKey() + ": "
                            + Arrays.stream(BookEntry.values())
                                    .filter(entry -> account.get(entry) != 0 || entry == BookEntry.TAKEN)
                                    .map(entry -> Terminal.count(account.get(entry)) + " "
                                            + entry.title().replace('_', ' '))
                                    .collect(Collectors.joining(", "))
                            + "; balance " + Terminal.count(account.balance()));
            label = "";
            if (account.balance() != 0) {
                terminal.warn("the books of " + input.getKey() + " do not balance, so lines were lost or counted twice."
                        + " That is a fault of basketrho: please report it, and count again from the receipts.");
            }
        }
    }

    private String ifAny(Total total, String what) {
        return savepoint.total(total) == 0 ? "" : ", " + Terminal.count(savepoint.total(total)) + " " + what;
    }

    private void results(List<String> names) throws IOException {
        terminal.field("Results", output.place);
        List<String> held = output.held(names).stream()
                .map(name -> StreamFolder.NAMES.contains(name) ? name + "/" : name)
                .toList();
        for (int from = 0; from < held.size(); from += NAMES_PER_LINE) {
            terminal.field("", String.join(" ", held.subList(from, Math.min(held.size(), from + NAMES_PER_LINE))));
        }
    }
}
