package dev.basketrho.input;

import dev.basketrho.core.Internal;

/** What the input holds, or lacks, besides its lines. */
@Internal
public enum Aside {
    /** The products after the first, where a line is a whole basket. */
    FURTHER_PRODUCTS,
    MESSAGES,
    /** A database's deletions, and tombstones. */
    DELETES,
    UPDATES,
    /** Offsets that gave no message: deleted, compacted away, aborted, or a transaction's marker. */
    OFFSETS_PASSED_OVER,
    /** Those of them that the broker is known to have deleted unread. */
    OFFSETS_DELETED
}
