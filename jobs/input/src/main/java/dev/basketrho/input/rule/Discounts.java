package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.DiscountKind;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.Learned;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import dev.basketrho.input.words.RowWords;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an unused column that changes what was paid, where the price column has the list prices. */
final class Discounts {
    private static final int FEWEST_LINES = 5;
    private static final double NEARLY_ALL = 0.9;
    private static final double HALF_CENT = 0.0051;

    /** Promotions mostly take a multiple of 5% off. */
    private static final double RATE_STEP = 0.05;

    private static final Pattern PLAIN_NUMBER = Pattern.compile("(-?\\d{1,9}([.,]\\d{1,6})? ?%?)?");
    private static final List<Column> SHOWN = List.of(Column.PRODUCT_ID, Column.QUANTITY, Column.PRICE);

    private final Draft draft;
    private final List<Line> sales;
    private final int field;
    private final boolean isNamed;
    private final List<Line> discounted;

    private Discounts(Draft draft, List<Line> sales, int field) {
        this.draft = draft;
        this.sales = sales;
        this.field = field;
        isNamed = hasDiscountsName(draft, field);
        // Under any other name, it takes a column of numbers that many lines leave empty or zero.
        boolean mayHoldDiscounts = isNamed
                || (sales.stream()
                                .allMatch(line ->
                                        PLAIN_NUMBER.matcher(line.cell(field)).matches())
                        && Lists.atLeast(0.2, sales, line -> amount(line) == 0));
        discounted = mayHoldDiscounts
                ? sales.stream().filter(line -> amount(line) > 0).toList()
                : List.of();
    }

    private static boolean hasDiscountsName(Draft draft, int field) {
        return RowWords.occursIn("discount", draft.header(field)) && !hasOtherName(draft, field);
    }

    /** Returns whether the name says that the column holds something else, as "Discount code" and "coupon_id" do. */
    private static boolean hasOtherName(Draft draft, int field) {
        return RowWords.occursIn("not-a-discount", draft.header(field))
                || draft.hasWord(field, word -> RowWords.is("identifier", word));
    }

    /** A line's total is taken to be what was paid, so only unit prices are in question. */
    private static List<Line> salesInQuestion(Draft draft) {
        return draft.lacks(Column.DISCOUNT)
                        && draft.options.allows(Rule.DISCOUNT_COLUMN)
                        && !draft.fields(Column.PRICE).isEmpty()
                ? draft.pricedSales()
                : List.of();
    }

    private static Stream<Discounts> candidates(Draft draft) {
        List<Line> sales = salesInQuestion(draft);
        return Layout.unusedFields(draft.layout).stream()
                .map(field -> new Discounts(draft, sales, field))
                .filter(column -> column.discounted.size() >= FEWEST_LINES
                        && !column.isFlag()
                        && !isLineTotal(sales, column.field));
    }

    static Optional<String> apply(Draft draft) {
        for (Discounts column : candidates(draft)
                .filter(each -> each.isNamed && !draft.learned().continuesRelease())
                .toList()) {
            Optional<DiscountKind> kind =
                    column.kindByTotal().or(() -> column.kindByValues().filter(any -> column.atListPrice() >= 0.7));
            if (kind.isPresent()) {
                draft.assign(Column.DISCOUNT, List.of(column.field));
                draft.learn(draft.learned()
                        .with(
                                Learned.DISCOUNT_KIND,
                                ColumnNames.plain(draft.header(column.field)),
                                kind.get().name()));
                return Optional.of(draft.name(column.field) + " is subtracted from the prices, as with --discount-as "
                        + word(kind.get()));
            }
        }
        return Optional.empty();
    }

    static Optional<Doubt> doubt(Draft draft) {
        return candidates(draft)
                .filter(Discounts::isLikely)
                .findFirst()
                .map(Discounts::advice)
                .or(() -> lowerTotal(draft))
                .map(Doubt::of);
    }

    /** A tax is a round share of the price too, but a product has it on all its lines. */
    private boolean isLikely() {
        boolean fits = isNamed
                ? !isOfOrder()
                : kindByRates().isPresent()
                        && !Line.followsProduct(sales, field)
                        && !draft.hasWord(field, word -> RowWords.is("charge", word))
                        && !hasOtherName(draft, field);
        double atListPrice = fits ? atListPrice() : 0;
        return atListPrice >= 0.5 || (isNamed && Double.isNaN(atListPrice));
    }

    private String advice() {
        return "the unused column " + draft.name(field)
                + " seems to hold discounts that the prices do not include, so price effects"
                + " (elasticities) would miss the promotions." + draft.examples(discounted, SHOWN, List.of(field))
                + " To subtract them, give " + draft.advice(Column.DISCOUNT, List.of(field)) + " --discount-as "
                + kindByValues().map(Discounts::word).orElse("with line, unit, percent or fraction") + ".";
    }

    /** A column of totals shows the discounts too, if it is the price times the quantity on some lines and less on others. */
    private static Optional<String> lowerTotal(Draft draft) {
        List<Line> sales = salesInQuestion(draft);
        List<Integer> named = Layout.unusedFields(draft.layout).stream()
                .filter(field -> hasDiscountsName(draft, field))
                .toList();
        for (int total : Lists.concat(draft.unused("total"), named)) {
            List<Line> lower = sales.stream()
                    .filter(line -> fractionOfLine(line, total) > 0 && fractionOfLine(line, total) < 0.97)
                    .toList();
            if (lower.size() >= Math.max(FEWEST_LINES, 0.02 * sales.size())
                    && draft.isOpen(Column.PRICE)
                    && isLineTotal(sales, total)) {
                return Optional.of("the unused column " + draft.name(total)
                        + " is often less than the price times the quantity, as after a discount."
                        + draft.examples(lower, SHOWN, List.of(total)) + " If it is what was paid, give "
                        + draft.advice(Column.LINE_TOTAL, List.of(total)) + ".");
            }
        }
        return Optional.empty();
    }

    /** A column such as "Discounted amount" has the price times the quantity on the lines that have no discount. */
    private static boolean isLineTotal(List<Line> sales, int field) {
        return Lists.atLeast(0.3, sales, line -> Math.abs(fractionOfLine(line, field) - 1) < 0.01);
    }

    private static double fractionOfLine(Line line, int field) {
        return Cells.number(line.cell(field)) / (line.price() * line.quantity());
    }

    private static String word(DiscountKind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private double amount(Line line) {
        String cell = line.cell(field).replace("%", "").strip();
        return cell.isEmpty() ? 0 : Math.abs(Cells.number(cell));
    }

    private boolean isFlag() {
        return discounted.stream().allMatch(line -> line.cell(field).equals("1"));
    }

    /** An order's own discount stands on all its lines, or on the first. */
    private boolean isOfOrder() {
        return !isPercentage()
                && OrderTotals.isOfOrder(draft, field)
                && draft.baskets().stream()
                        .noneMatch(basket -> basket.get(0).cell(field).isEmpty()
                                && basket.stream().anyMatch(line -> amount(line) > 0));
    }

    /** Returns the fraction of the discounted lines that have their product's undiscounted price, or NaN if no product has both. */
    private double atListPrice() {
        Map<List<String>, Double> listPrices = new HashMap<>();
        Line.groups(sales.stream().filter(line -> amount(line) == 0).toList(), Line::products)
                .forEach((product, lines) -> listPrices.put(
                        product, PriceLevels.median(lines, Line::price).price()));
        return discounted.stream()
                .filter(line -> listPrices.containsKey(line.products()))
                .mapToInt(line -> line.price() >= 0.99 * listPrices.getOrDefault(line.products(), 0.0) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the kind under which the discounts lead to an unused column of totals. */
    private Optional<DiscountKind> kindByTotal() {
        List<Integer> totals = draft.unused("total");
        return Arrays.stream(DiscountKind.values())
                .filter(kind -> totals.stream()
                        .anyMatch(total -> Lists.atLeast(
                                0.98,
                                discounted,
                                line -> Math.abs(line.price() * (1 - rate(kind, line))
                                                - Cells.number(line.cell(total)) / line.quantity())
                                        <= 2 * HALF_CENT)))
                .findFirst();
    }

    private Optional<DiscountKind> kindByValues() {
        double largest = discounted.stream().mapToDouble(this::amount).max().orElse(0);
        if (isPercentage()) {
            return Optional.of(largest <= 1 ? DiscountKind.FRACTION : DiscountKind.PERCENT);
        }
        // No amount can be larger than its line.
        boolean exceedsLines = largest <= 100
                && !isOfOrder()
                && discounted.stream().allMatch(line -> amount(line) % 1 == 0)
                && Lists.atLeast(0.2, discounted, line -> rate(DiscountKind.LINE, line) > 1);
        return kindByRates().or(() -> Optional.of(DiscountKind.PERCENT).filter(kind -> exceedsLines));
    }

    private boolean isPercentage() {
        return draft.header(field).contains("%")
                || RowWords.occursIn("percent", draft.header(field))
                || discounted.stream().allMatch(line -> line.cell(field).endsWith("%"));
    }

    /** Returns the kind of amount under which many different discounts come down to the fewest round rates. */
    private Optional<DiscountKind> kindByRates() {
        ToLongFunction<DiscountKind> rates = kind -> Lists.countDistinct(discounted, line -> roundRate(kind, line));
        return Stream.of(DiscountKind.LINE, DiscountKind.UNIT)
                .filter(kind -> Lists.atLeast(
                        NEARLY_ALL,
                        discounted,
                        line -> roundRate(kind, line) > 0
                                && roundRate(kind, line) <= 1
                                && Math.abs(rate(kind, line) - roundRate(kind, line)) * line.price() <= HALF_CENT))
                .min(Comparator.comparingLong(rates))
                .filter(kind -> rates.applyAsLong(kind) < Lists.countDistinct(discounted, this::amount));
    }

    private double rate(DiscountKind kind, Line line) {
        return kind.offEachUnit(amount(line), line.price(), line.quantity()) / line.price();
    }

    private double roundRate(DiscountKind kind, Line line) {
        return Math.rint(rate(kind, line) / RATE_STEP) * RATE_STEP;
    }
}
