package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.DiscountKind;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.SaleOptions;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.value.DateOrder;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file of receipts leaves open. */
@Internal
@OptionGroup("Reading the receipts")
public final class InputOptions {
    /** The mark before the decimals. */
    enum Decimal {
        POINT,
        COMMA
    }

    @Option(
            names = "--basket-column",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The column of the basket id, or several columns that together identify a basket. Each column option takes a name, a number from 1, or none. Without these options, the columns are detected.")
    @Nullable
    List<String> basket;

    @Option(
            names = "--product-column",
            split = ",",
            paramLabel = "NAME",
            description = "The column of the product id, or several columns that together identify a product.")
    @Nullable
    List<String> product;

    @Option(
            names = "--time-column",
            split = ",",
            paramLabel = "NAME",
            description = "The column of the time of sale, or the columns of its date and its time of day.")
    @Nullable
    List<String> time;

    @Option(names = "--quantity-column", paramLabel = "NAME", description = "The column of the quantity.")
    @Nullable
    String quantity;

    @Option(names = "--price-column", paramLabel = "NAME", description = "The column of the unit price.")
    @Nullable
    String price;

    @Option(
            names = "--total-column",
            paramLabel = "NAME",
            description = "The column of the line's total amount, where there is no unit price.")
    @Nullable
    String total;

    @Option(names = "--name-column", paramLabel = "NAME", description = "The column of the product's name.")
    @Nullable
    String name;

    @Option(names = "--category-column", paramLabel = "NAME", description = "The column of the product's category.")
    @Nullable
    String category;

    @Option(
            names = "--subcategory-column",
            paramLabel = "NAME",
            description = "The column of the product's subcategory.")
    @Nullable
    String subcategory;

    @Option(names = "--brand-column", paramLabel = "NAME", description = "The column of the product's brand.")
    @Nullable
    String brand;

    @Option(names = "--store-column", paramLabel = "NAME", description = "The column of the store.")
    @Nullable
    String store;

    @Option(names = "--customer-column", paramLabel = "NAME", description = "The column of the customer.")
    @Nullable
    String customer;

    @Option(
            names = "--promotion-column",
            paramLabel = "NAME",
            description = "The column of the kind of promotion, or of whether there was one.")
    @Nullable
    String promotion;

    @Option(
            names = "--discount-column",
            paramLabel = "NAME",
            description = "The column of a discount that is to be subtracted from the price.")
    @Nullable
    String discount;

    @Option(
            names = "--discount-as",
            paramLabel = "K",
            description =
                    "What --discount-column holds: line (an amount off the whole line, the default), unit (an amount off each unit), percent (such as 15) or fraction (such as 0.15).")
    @Nullable
    DiscountKind discountKind;

    @Option(
            names = "--pack-size-column",
            paramLabel = "NAME",
            description =
                    "The column of the number of single units in each box or pack. The quantity is multiplied by it, and the price is divided by it.")
    @Nullable
    String packSize;

    @Option(
            names = "--layout",
            paramLabel = "L",
            description =
                    "The shape of the table: lines (a row for each receipt line, under a header), headerless (the same without a header), baskets (a row for each basket), or wide (a column for each product).")
    LayoutOptions.@Nullable Shape shape;

    @Option(
            names = "--totals",
            description =
                    "Each row is a product's total for a day, a week or a month, and needs no basket id. Totals give price effects, but no lists.")
    boolean totals;

    @Option(names = "--fill-down", description = "Give a line that has no basket id the id of the line above.")
    boolean fillDown;

    @Option(
            names = "--list-separator",
            paramLabel = "TEXT",
            description = "The product column lists a whole basket, with this text between the products.")
    @Nullable
    String listSeparator;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=A,B",
            description =
                    "Read only the rows that have one of these values in this column. With != read only the other rows. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "Read only the lines from this day on, such as 2025-03-01. Days begin in --timezone.")
    @Nullable
    String since;

    @Option(names = "--until", paramLabel = "DATE", description = "Read only the lines up to and including this day.")
    @Nullable
    String until;

    @Option(
            names = "--price-where",
            paramLabel = "COLUMN=A,B",
            description =
                    "Use only the prices of the rows that meet this condition, such as currency=EUR. The other rows still count in their baskets.")
    @Nullable
    String priceWhere;

    @Option(
            names = "--minus-voids",
            description = "Let a line with a negative quantity cancel the sale of its product on the same receipt.")
    boolean minusVoids;

    @Option(
            names = "--without-rule",
            split = ",",
            paramLabel = "RULE",
            description = "Turn off these input rules. `inspect --rules` lists them.")
    List<String> withoutRules = new ArrayList<>();

    @Option(names = "--separator", paramLabel = "C", description = "The character between the fields, or tab or space.")
    @Nullable
    String separator;

    @Option(
            names = "--encoding",
            paramLabel = "E",
            description = "The character encoding, such as windows-1250. A byte-order mark overrides it.")
    @Nullable
    String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Read only this sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(
            names = "--date-order",
            paramLabel = "O",
            description = "The order of day, month and year in dates like 01/02/03: dmy, mdy or ymd.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "M",
            description = "The decimal mark in numbers like 1,234: point or comma.")
    @Nullable
    Decimal decimal;

    public ReadOptions toOptions(ZoneId zone, Duration maxFuture) {
        if (price != null && total != null && !price.equals("none") && !total.equals("none")) {
            throw new BadInputException("--price-column and --total-column are both given. Give one of them.");
        }
        if (totals
                && (basket != null
                        || listSeparator != null
                        || shape == LayoutOptions.Shape.BASKETS
                        || shape == LayoutOptions.Shape.WIDE)) {
            throw new BadInputException(
                    "--totals is for rows that have no baskets. Leave out either --totals, or the --basket-column, --list-separator or --layout that describes baskets.");
        }
        if (time != null && time.size() > 2) {
            throw new BadInputException(
                    "--time-column has " + time.size() + " columns. Give one, or the date's and the time's.");
        }
        Map<Column, List<String>> columns = new EnumMap<>(Column.class);
        BiConsumer<Column, @Nullable List<String>> many =
                (column, names) -> columns.compute(column, (key, none) -> names);
        BiConsumer<Column, @Nullable String> one =
                (column, given) -> many.accept(column, given == null ? null : List.of(given));
        many.accept(Column.BASKET_ID, basket);
        many.accept(Column.PRODUCT_ID, product);
        many.accept(Column.TIMESTAMP, time);
        one.accept(Column.QUANTITY, quantity);
        one.accept(Column.PRICE, price);
        one.accept(Column.LINE_TOTAL, total);
        one.accept(Column.NAME, name);
        one.accept(Column.CATEGORY, category);
        one.accept(Column.SUBCATEGORY, subcategory);
        one.accept(Column.BRAND, brand);
        one.accept(Column.STORE_ID, store);
        one.accept(Column.CUSTOMER_ID, customer);
        one.accept(Column.PROMOTION, promotion);
        one.accept(Column.DISCOUNT, discount);
        one.accept(Column.PACK_SIZE, packSize);
        LayoutOptions layout = new LayoutOptions(
                        Checks.separator("--separator", separator),
                        shape,
                        columns,
                        fillDown,
                        listSeparator(),
                        conditions(),
                        withoutRules.stream().map(Rule::titled).collect(Collectors.toSet()))
                .with(saleOptions());
        FileOptions file = new FileOptions(Checks.encoding("--encoding", encoding), sheet, "--");
        Boolean decimalComma = decimal == null ? null : decimal == Decimal.COMMA;
        return new ReadOptions(file, layout, zone, dateOrder, decimalComma, maxFuture);
    }

    private SaleOptions saleOptions() {
        LocalDate first = day("--since", since);
        LocalDate last = day("--until", until);
        if (first != null && last != null && first.isAfter(last)) {
            throw new BadInputException(
                    "--since " + first + " is after --until " + last + ". Give the earlier day to --since.");
        }
        if (discountKind != null && discount == null) {
            throw new BadInputException("--discount-as is given without a column. Give --discount-column too.");
        }
        Where condition = priceWhere == null ? null : Where.parse("--price-where", priceWhere);
        return new SaleOptions(first, last, condition, discountKind, minusVoids, SaleOptions.USUAL_BASKET_GAP, totals);
    }

    private static @Nullable LocalDate day(String option, @Nullable String text) {
        if (text == null) {
            return null;
        }
        String fault = option + " " + Excerpt.of(text) + " is not a date. Write it like 2025-03-01.";
        if (!text.matches("\\d{4}-.*")) {
            throw new BadInputException(fault);
        }
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(fault, e);
        }
    }

    private @Nullable String listSeparator() {
        if (listSeparator == null) {
            return null;
        }
        if (listSeparator.isEmpty()) {
            throw new BadInputException(
                    "--list-separator is empty. Give what stands between the products, such as ';'.");
        }
        return Map.of("tab", "\t", "space", " ", "newline", "\n").getOrDefault(listSeparator, listSeparator);
    }

    private List<Where> conditions() {
        List<Where> conditions = where.stream().map(Where::parse).toList();
        if (conditions.size() > Where.MOST) {
            throw new BadInputException("--where is given " + conditions.size() + " times, over the limit of "
                    + Where.MOST + ". One condition takes any number of values.");
        }
        return conditions;
    }
}
