package dev.basketrho.input.layout;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.util.Arrays;
import java.util.Locale;

/** The rules by which a table's shape and content change how it is read. */
@Internal
public enum Rule {
    BACKSLASHES("a backslash escapes a quote, where that mends broken lines"),
    LIST_CELL("a cell that lists products is a basket"),
    NUMBERED_ITEMS("columns such as Item 1 and Item 2 hold one basket"),
    WIDE_TABLE("columns of flags or quantities, mostly empty, are named for products"),
    BASKET_HEADER("a title, or a line that only numbers the columns, is no basket"),
    LEADING_NUMBER("a number or date before each basket is no product"),
    PADDING("nan or NA at the end of a basket is no product"),
    ITEM_COUNTS("tea=2 and 2 x tea are two of one product"),
    JOIN("a table of orders lends its columns to their lines"),
    CANCELLED("a cancelled or voided row is no sale"),
    REFUNDED("a refunded row is no sale"),
    BROWSING("a view, or a change to a cart, is no sale"),
    TIPS_AND_PAYMENTS("a tip with no product code, or a row for a payment, tax or fee, is no sale"),
    PLACEHOLDER_IDS("(not set), null and the like are no ids"),
    PARENT_OR_CHILD("a row for the whole sale, or for a variant below its product, would count twice"),
    FILL_DOWN("where only a basket's first line has its id, the next lines share it"),
    LINE_POSITION("a line's position in its order is no product id"),
    WEAK_NAMES("a column with a vague name, such as amount, is used if its content fits"),
    DAY_NUMBERS("a column that numbers the days gives the days"),
    MISFIT("a column whose content belies its name is not used"),
    RESTARTING_NUMBERS("a receipt number that restarts for each store, till or customer needs that column too"),
    ORDER_TOTAL("an amount that all lines of an order share is no line's"),
    PRICE_OR_TOTAL("a line's total grows with its quantity, and a unit price does not");

    private final String description;

    Rule(String description) {
        this.description = description;
    }

    public static Rule titled(String title) {
        return Arrays.stream(values())
                .filter(rule -> rule.title().equalsIgnoreCase(title))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--without-rule " + Excerpt.of(title)
                        + ": there is no such rule. `basketrho inspect --rules` lists them."));
    }

    /** As the user reads and gives it. */
    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }

    /** A line for the user. */
    public String because(String reason) {
        return "Rule " + title() + ": " + reason;
    }
}
