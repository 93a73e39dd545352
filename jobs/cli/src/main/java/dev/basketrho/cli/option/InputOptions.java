package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.value.DateOrder;
import java.time.Duration;
import java.time.ZoneId;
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
                    "The basket id's column, or columns. A column goes by name or number; `none` means that there is none.")
    @Nullable
    List<String> basket;

    @Option(
            names = "--product-column",
            split = ",",
            paramLabel = "NAME",
            description = "The product id's column, or columns.")
    @Nullable
    List<String> product;

    @Option(
            names = "--time-column",
            split = ",",
            paramLabel = "NAME",
            description = "The time's column, or the date's and then the time's.")
    @Nullable
    List<String> time;

    @Option(names = "--quantity-column", paramLabel = "NAME", description = "The quantity's column.")
    @Nullable
    String quantity;

    @Option(names = "--price-column", paramLabel = "NAME", description = "The unit price's column.")
    @Nullable
    String price;

    @Option(
            names = "--total-column",
            paramLabel = "NAME",
            description = "The line total's column, in place of a unit price.")
    @Nullable
    String total;

    @Option(names = "--name-column", paramLabel = "NAME", description = "The product name's column.")
    @Nullable
    String name;

    @Option(names = "--category-column", paramLabel = "NAME", description = "The category's column.")
    @Nullable
    String category;

    @Option(names = "--subcategory-column", paramLabel = "NAME", description = "The subcategory's column.")
    @Nullable
    String subcategory;

    @Option(names = "--brand-column", paramLabel = "NAME", description = "The brand's column.")
    @Nullable
    String brand;

    @Option(names = "--store-column", paramLabel = "NAME", description = "The store's column.")
    @Nullable
    String store;

    @Option(names = "--customer-column", paramLabel = "NAME", description = "The customer's column.")
    @Nullable
    String customer;

    @Option(
            names = "--layout",
            paramLabel = "L",
            description =
                    "lines (under a header), headerless, baskets (one a line), or wide (a column for each product).")
    LayoutOptions.@Nullable Shape shape;

    @Option(names = "--fill-down", description = "A line with no basket id belongs to the basket above.")
    boolean fillDown;

    @Option(
            names = "--list-separator",
            paramLabel = "TEXT",
            description = "The product column lists a basket, with this between its products.")
    @Nullable
    String listSeparator;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=A,B",
            description = "Read only the rows with one of these values; with != only the others. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--without-rule",
            split = ",",
            paramLabel = "RULE",
            description = "Do not apply these rules. `inspect --rules` lists them.")
    List<String> withoutRules = new ArrayList<>();

    @Option(names = "--separator", paramLabel = "C", description = "A character, or tab or space.")
    @Nullable
    String separator;

    @Option(
            names = "--encoding",
            paramLabel = "E",
            description = "Such as windows-1250. A byte-order mark overrides it.")
    @Nullable
    String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Read only this sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--date-order", paramLabel = "O", description = "dmy, mdy or ymd, for dates like 01/02/03.")
    @Nullable
    DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "M", description = "point or comma, for numbers like 1,234.")
    @Nullable
    Decimal decimal;

    public ReadOptions toOptions(ZoneId zone, Duration maxFuture) {
        if (price != null && total != null && !price.equals("none") && !total.equals("none")) {
            throw new BadInputException("--price-column and --total-column are both given. Give one of them.");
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
        LayoutOptions layout = new LayoutOptions(
                Checks.separator("--separator", separator),
                shape,
                columns,
                fillDown,
                listSeparator(),
                conditions(),
                withoutRules.stream().map(Rule::titled).collect(Collectors.toSet()));
        FileOptions file = new FileOptions(Checks.encoding("--encoding", encoding), sheet, "--");
        Boolean decimalComma = decimal == null ? null : decimal == Decimal.COMMA;
        return new ReadOptions(file, layout, zone, dateOrder, decimalComma, maxFuture);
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
