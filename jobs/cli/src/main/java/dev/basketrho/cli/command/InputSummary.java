package dev.basketrho.cli.command;

import dev.basketrho.core.Durations;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.books.Account;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.Books;
import dev.basketrho.stream.books.LedgerReport;
import dev.basketrho.stream.state.CustomerStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells the user what a savepoint has read and counted, and warns of lines that were not counted as they should be.
 *
 * @param ledger what the ledger found in this run
 */
record InputSummary(Terminal terminal, SavepointInfo savepoint, LedgerReport ledger, boolean isVerbose) {
    void print(long productsSold, long productsEligible) throws Exception {
        LedgerSummary duplicates = new LedgerSummary(
                terminal, ledger, savepoint.settings().retention().ledger());
        duplicates.printWarnings();
        Map<String, Account> accounts = Books.in(savepoint).accounts();
        warnOfLines(accounts);

        terminal.field("Lines", describeLines());
        if (isVerbose) {
            terminal.fields(
                    "Accounted",
                    accounts.entrySet().stream()
                            .map(input -> input.getKey() + ": " + describe(input.getValue()))
                            .toList());
        }
        long late = savepoint.total(Total.BASKETS_LATE);
        terminal.field(
                "Baskets",
                Terminal.count(savepoint.total(Total.BASKETS)) + " counted"
                        + (late == 0 ? "" : ", of which " + Terminal.count(late) + " arrived late"));
        duplicates.printFields();
        savepoint
                .period()
                .ifPresent(period -> terminal.field(
                        "Horizon",
                        "the results use the " + Terminal.count(savepoint.baskets()) + " baskets from " + period.start()
                                + " to " + period.end()));
        terminal.field(
                "Products",
                Terminal.count(productsSold) + " sold, of which " + Terminal.count(productsEligible)
                        + " sold often enough to be compared");
        CustomerStatus.in(savepoint).ifPresent(customers -> terminal.fields("Customers", describe(customers)));
    }

    private static List<String> describe(CustomerStatus customers) {
        List<String> facts = new ArrayList<>();
        facts.add(
                customers.lines() == 0
                        ? "no customer's baskets are left for the analysis"
                        : "the analysis learns from the customers of " + Terminal.count(customers.lines())
                                + " lines, whose ids are kept only as salted hashes");
        if (customers.samplingFraction() < 1) {
            facts.add(String.format(
                    Locale.ROOT,
                    "a sample of %.1f%% of the customers is kept, to stay within --max-customer-lines %d",
                    100 * customers.samplingFraction(),
                    customers.maxLines()));
        }
        if (customers.hasExpired()) {
            facts.add("their histories leave out the baskets from more than " + Durations.format(customers.retention())
                    + " before the latest sale");
        }
        return facts;
    }

    private void warnOfLines(Map<String, Account> accounts) {
        long rejected = savepoint.linesRejected();
        if (rejected > 0) {
            terminal.warn(
                    Terminal.count(rejected) + (rejected == 1 ? " line was" : " lines were")
                            + " rejected as unusable. The run that read them lists each one, with its place and the reason, in its rejected/ output.");
        }
        accounts.forEach((input, account) -> {
            if (account.balance() != 0) {
                terminal.warn(
                        "the line accounting of " + input + " does not balance (" + describe(account)
                                + "), so lines were lost or counted twice. That is a fault of basketrho: please report it, and count the receipts again.");
            }
        });
    }

    private String describeLines() {
        String notCounted = Stream.of(
                        Map.entry("returned", savepoint.total(Total.LINES_RETURNED)),
                        Map.entry("rejected", savepoint.linesRejected()),
                        Map.entry("excluded", savepoint.total(Total.LINES_EXCLUDED)),
                        Map.entry("already counted", savepoint.total(Total.LINES_REDELIVERED)),
                        Map.entry("not a sale", savepoint.total(Total.LINES_SKIPPED)))
                .filter(kind -> kind.getValue() > 0)
                .map(kind -> Terminal.count(kind.getValue()) + " " + kind.getKey())
                .collect(Collectors.joining(", "));
        return Terminal.count(savepoint.total(Total.LINES_READ)) + " read"
                + (notCounted.isEmpty() ? "" : "; left out: " + notCounted);
    }

    private static String describe(Account account) {
        return Arrays.stream(BookEntry.values())
                        .filter(entry -> account.get(entry) != 0 || entry == BookEntry.TAKEN)
                        .map(entry -> Terminal.count(account.get(entry)) + " "
                                + entry.title().replace('_', ' '))
                        .collect(Collectors.joining(", "))
                + "; " + Terminal.count(account.balance()) + " unaccounted for";
    }
}
