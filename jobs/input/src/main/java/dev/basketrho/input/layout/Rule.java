package dev.basketrho.input.layout;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.util.Arrays;
import java.util.Locale;

/** The rules by which a table's shape and content change how it is read. */
@Internal
public enum Rule {
    BACKSLASHES("a backslash before a quote is read as an escape character, if that makes broken lines readable"),
    LIST_CELL("a cell that lists several products is read as a basket"),
    NUMBERED_ITEMS("columns such as Item 1 and Item 2 are read as the products of one basket"),
    WIDE_TABLE("mostly empty columns of yes/no values or quantities are read as one product each"),
    BASKET_HEADER("a title, or a line that only numbers the columns, is not a basket"),
    LEADING_NUMBER("a number or date at the start of each basket's line is not a product"),
    PADDING("nan or NA at the end of a basket's line is not a product"),
    ITEM_COUNTS("tea=2 and 2 x tea are read as the product tea with a quantity of 2"),
    TOTALS("a table with one row for each store, product and week or month holds totals, and needs no basket id"),
    JOIN("a table of orders is joined to the table of their receipt lines"),
    CANCELLED("a cancelled or voided row is not a sale"),
    REFUNDED("a refunded row is not a sale"),
    BROWSING("a product view, a change to a cart or an unfinished checkout is not a sale"),
    DRAFTS_AND_TESTS("a draft, a quotation, a deleted order or a test order is not a sale"),
    CHANGE_EVENTS("a database's update or deletion of a row is not a further sale"),
    DISCOUNT_LINES("a discount on a line of its own, with a negative price, is not a product"),
    VOIDED_LINES("a minus line cancels the sale of its product on the same receipt"),
    EDITED_ORDERS("the current quantity of an edited order's line replaces the quantity that was first ordered"),
    QUANTITY_UNITS("a quantity may have a unit, so 2 pcs is read as 2, and 350 g as 0.35 kilograms"),
    ID_SPELLING("an id is read without a spreadsheet's text guard or a zero fraction, so '586 and 586.0 are both 586"),
    LEADING_ZEROS("product ids that have lost their leading zeros are the same products as those that have them"),
    SHARED_ID("the products that share a stand-in id, such as 0, are identified by their names"),
    RENAMED_PRODUCTS("an id column that stays the same when products are renamed is used in place of their names"),
    ROUNDED_IDS("receipts whose numbers a spreadsheet has rounded, as in 2.40313E+14, are told apart by their times"),
    TIPS_AND_PAYMENTS("a tip with no product code, or a row for a payment, tax or fee, is not a sale"),
    PLACEHOLDER_IDS("placeholders such as (not set) and null are not basket or product ids"),
    PARENT_OR_CHILD("a row for the whole sale, or for a variant below its product, would count the same sale twice"),
    FILL_DOWN("if only a basket's first line has the basket id, the following lines get the same id"),
    LINE_POSITION("a column that numbers the lines within each order is not used as the product id"),
    WEAK_NAMES("a column with a vague name, such as amount, is used if its content fits"),
    DAY_NUMBERS("a column of day numbers is read as dates, counted from 1970"),
    MISFIT("a column is not used if its content does not match its name"),
    RESTARTING_NUMBERS(
            "if receipt numbers restart for each store, till or customer, that column becomes part of the basket id"),
    ORDER_TOTAL("an amount that is the same on all lines of an order is the order's total, and is not used as a price"),
    PRICE_OR_TOTAL(
            "an amount is read as the line's total if it grows with the quantity, and as the unit price if it does not"),
    CURRENCIES("if the prices are in several currencies, only those in the commonest currency are used"),
    DISCOUNT_COLUMN("a column of discounts is subtracted from prices that do not yet include them"),
    PACK_SIZE("a product that is also sold by the box is counted in single units, if a column has the size of the box");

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
