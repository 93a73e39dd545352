package dev.basketrho.stream.books;

import dev.basketrho.core.Internal;
import dev.basketrho.input.Aside;
import java.util.Locale;

/** A figure in the books. Those on the two sides of the balance count lines. */
@Internal
public enum BookEntry {
    TAKEN(1),
    /** Lines that were waiting in the savepoint, and that it had not booked under this input. */
    CARRIED_OVER(1),
    COUNTED(-1),
    WAITING(-1),
    RETURNED(-1),
    EXCLUDED(-1),
    SKIPPED(-1),
    REDELIVERED(-1),
    REJECTED(-1),
    MESSAGES(0),
    /** Among the skipped lines. */
    DELETES(0),
    /** Among the skipped lines. */
    UPDATES(0),
    OFFSETS_PASSED_OVER(0),
    OFFSETS_DELETED(0);

    final int side;

    BookEntry(int side) {
        this.side = side;
    }

    public static BookEntry of(Aside aside) {
        return switch (aside) {
            case FURTHER_PRODUCTS -> TAKEN;
            case MESSAGES -> MESSAGES;
            case DELETES -> DELETES;
            case UPDATES -> UPDATES;
            case OFFSETS_PASSED_OVER -> OFFSETS_PASSED_OVER;
            case OFFSETS_DELETED -> OFFSETS_DELETED;
        };
    }

    /** As the state, the metrics and the summary give it. */
    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
