package dev.basketrho.input.layout;

import dev.basketrho.core.Internal;

/** The keys of the values that the input has settled for all later tables and messages. The savepoint keeps them by name. */
@Internal
public enum Learned {
    /** Release 0.1.0 or 0.2.0 began the counts, so no newer rule may change an id. */
    KEEPS_IDS,
    /** The width of the product ids that consist of digits, as {@code IdSpelling.atWidth} takes it. */
    ID_WIDTH,
    /** The number of digits in the shortest such id, as long as none has had a leading zero. */
    SHORTEST_ID,
    /** The ids that stand for several products, one on each line of the text. */
    SHARED_IDS,
    /** The condition that a row must meet for its price to be used. */
    PRICE_WHERE,
    /** For a column's plain name, its {@link DiscountKind}. */
    DISCOUNT_KIND,
    /** The input writes discounts as lines with negative prices. */
    DISCOUNT_LINES,
    /** The input voids a line with a minus line on the same receipt. */
    VOIDED_LINES,
    /** The input has totals, so a later table needs no id even if it has a single date. */
    TOTALS,
    /** For a file's checksum, the --since and --until that left some of its lines unread. */
    DATES_READ
}
