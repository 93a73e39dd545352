package dev.basketrho.cli.command;

import dev.basketrho.core.Durations;
import dev.basketrho.input.text.DayRanges;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.books.LedgerReport;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** Tells the user which baskets of a run were skipped as duplicates or retracted, and which could not be checked. */
record LedgerSummary(Terminal terminal, LedgerReport report, Duration retention) {
    void printFields() {
        if (report.baskets(LedgerOutcome.REPEATED) > 0) {
            terminal.field("Skipped", ofDays(LedgerOutcome.REPEATED) + ", already counted");
        }
        if (report.baskets(LedgerOutcome.RETRACTED) > 0) {
            terminal.field("Retracted", ofDays(LedgerOutcome.RETRACTED));
        }
    }

    void printWarnings() {
        String whyUnknown =
                "basketrho has no complete record of the baskets that it counted on those days, because the days are older than --ledger-retention "
                        + Durations.format(retention)
                        + ", were counted by a release before 0.3.0, or had baskets with no ids.";
        warn(
                LedgerOutcome.DIFFERING,
                "came again with other contents",
                "The version that was counted first is kept. To replace it, run with --retract on the export that holds it, and"
                        + " then give the new export again. If these are other baskets with the same numbers, such as another"
                        + " store's, name the column that tells them apart with --store-column.");
        warn(
                LedgerOutcome.UNVERIFIED,
                "may have been counted twice",
                whyUnknown
                        + " If this input repeats those days, run it again without them, from the earlier savepoint.");
        warn(LedgerOutcome.NEVER_COUNTED, "could not be retracted", "No such basket is in the counts.");
        warn(
                LedgerOutcome.OTHER_VERSION_COUNTED,
                "could not be retracted",
                "Those baskets were counted with different lines. Run --retract on the export that was counted.");
        warn(
                LedgerOutcome.UNKNOWN_TO_LEDGER,
                "could not be retracted",
                whyUnknown + " To remove those days, count the receipts again without them.");
    }

    private void warn(LedgerOutcome outcome, String what, String explanation) {
        if (report.baskets(outcome) > 0) {
            terminal.warn(ofDays(outcome) + " " + what
                    + report.example(outcome)
                            .map(example -> ", such as " + example)
                            .orElse("") + ". " + explanation);
        }
    }

    /** Returns, for example, "12 baskets dated 2025-03-01 to 2025-03-04". Receipts with no times are all dated 1970-01-01. */
    private String ofDays(LedgerOutcome outcome) {
        long baskets = report.baskets(outcome);
        List<LocalDate> days = report.days(outcome);
        return Terminal.count(baskets)
                + (baskets == 1 ? " basket" : " baskets")
                + (days.equals(List.of(LocalDate.EPOCH)) ? "" : " dated " + DayRanges.of(days));
    }
}
