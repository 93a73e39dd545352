package dev.basketrho.stream.books;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** What became of a complete basket, once it had been compared with those that were counted before. */
@Internal
public enum LedgerOutcome {
    COUNTED(BookEntry.COUNTED),
    /** It was counted, on a day of which the ledger does not know every basket. */
    UNVERIFIED(BookEntry.COUNTED),
    /** It was skipped, because it had been counted before. */
    REPEATED(BookEntry.REDELIVERED),
    /** It was skipped, because it had been counted before with other contents. */
    DIFFERING(BookEntry.DIFFERING),
    RETRACTED(BookEntry.RETRACTED),
    /** It was to be retracted, and is not in the counts. */
    NEVER_COUNTED(BookEntry.NOT_RETRACTED),
    /** It was to be retracted, and is in the counts with other contents. */
    OTHER_VERSION_COUNTED(BookEntry.NOT_RETRACTED),
    /** It was to be retracted, on a day of which the ledger does not know every basket. */
    UNKNOWN_TO_LEDGER(BookEntry.NOT_RETRACTED);

    private final BookEntry entry;

    LedgerOutcome(BookEntry entry) {
        this.entry = entry;
    }

    /** Returns the entry of the line accounting that takes the basket's lines. */
    public BookEntry entry() {
        return entry;
    }

    public boolean isCounted() {
        return entry == BookEntry.COUNTED;
    }

    /** Returns the name that the state and the metrics use. */
    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
