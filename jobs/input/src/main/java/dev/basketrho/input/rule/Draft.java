package dev.basketrho.input.rule;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.avro.state.RowTest;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.LearnedColumns;
import dev.basketrho.input.layout.LineRules;
import dev.basketrho.input.layout.ListCells;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.line.CustomerMask;
import dev.basketrho.input.line.MaskedText;
import dev.basketrho.input.rule.Sampler.Sample;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout that the rules may still change, and a sample of the tables that have it. */
@Internal
public final class Draft {
    private static final int MOST_ROWS_SHOWN = 3;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final String LIST_SEPARATOR = "list_separator";

    final TableLayout layout;
    LayoutOptions options;
    final String source;

    /** Whether nothing has been counted yet, so that another product id would split no product. */
    final boolean isFirstInput;

    private final Sample sample;
    private final ZoneId zone;
    private final List<RowTest> testsByContent = new ArrayList<>();
    private boolean linesInherit;
    private @Nullable List<Line> lines;
    private @Nullable List<Line> pricedSales;
    private @Nullable List<List<Line>> baskets;

    /** It changes a copy of the layout. */
    public Draft(
            TableLayout layout,
            LayoutOptions options,
            ZoneId zone,
            Sample sample,
            String source,
            boolean isFirstInput) {
        this.isFirstInput = isFirstInput;
        this.layout = copyOf(layout);
        this.options = options;
        this.zone = zone;
        this.sample = sample;
        this.source = source;
    }

    private static TableLayout copyOf(TableLayout layout) {
        TableLayout copy = new TableLayout();
        layout.getSchema().getFields().forEach(field -> copy.put(field.pos(), layout.get(field.pos())));
        copy.setColumns(new TreeMap<>(layout.getColumns()));
        return copy;
    }

    /** The same with another column, to see what that would give. */
    Draft with(Column column, List<Integer> fields) {
        Draft other = new Draft(layout, options, zone, sample, source, isFirstInput);
        other.layout.getColumns().put(column.title(), fields);
        return other;
    }

    /** Those of the sampled baskets. */
    List<Line> lines() {
        if (lines == null) {
            lines = Line.read(sample.baskets(), layout, zone);
        }
        return lines;
    }

    /** Lines at even steps through the input. */
    List<Line> spreadLines() {
        return Line.read(sample.spread(), layout, zone);
    }

    /** Lines that follow each other, from the start of a table. */
    List<Line> headLines() {
        return Line.read(sample.head(), layout, zone);
    }

    List<List<Line>> baskets() {
        if (baskets == null) {
            baskets = Line.baskets(lines());
        }
        return baskets;
    }

    List<Line> sales() {
        return lines().stream().filter(Line::isSale).toList();
    }

    List<Line> pricedSales() {
        if (pricedSales == null) {
            pricedSales = lines().stream()
                    .filter(line -> line.isSale() && line.priceMicros() > 0)
                    .toList();
        }
        return pricedSales;
    }

    /** Returns what the input has settled so far, with what the rules have added. */
    public LearnedColumns learned() {
        return options.learned();
    }

    void learn(LearnedColumns more) {
        options = options.inheriting(more);
    }

    /** Returns a sentence that shows a few rows by their values in these columns and further fields. */
    String examples(List<Line> rows, List<Column> columns, List<Integer> further) {
        List<Integer> shown = Stream.concat(
                        columns.stream().flatMap(column -> fields(column).stream()), further.stream())
                .distinct()
                .toList();
        CustomerMask mask = new CustomerMask(layout);
        return " For example, " + shown.stream().map(this::name).collect(Collectors.joining(", ")) + " are "
                + rows.stream()
                        .map(row -> shown.stream()
                                .map(field -> Excerpt.of(mask.hides(field) ? MaskedText.MASK : row.cell(field)))
                                .collect(Collectors.joining(", ", "(", ")")))
                        .distinct()
                        .limit(MOST_ROWS_SHOWN)
                        .collect(Collectors.joining(" and "))
                + ".";
    }

    /** Returns whether a word of the field's name passes a test, such as the second word of "DeliveredQty". */
    boolean hasWord(int field, Predicate<String> test) {
        return BETWEEN_WORDS.splitAsStream(header(field)).anyMatch(word -> !word.isEmpty() && test.test(word));
    }

    String header(int field) {
        return layout.getHeader().get(field);
    }

    Cells cells() {
        return Line.cellsOf(lines());
    }

    List<Integer> fields(Column column) {
        return Layout.fieldList(layout, column);
    }

    /** Whether nine in ten of the sampled lines have a value in the field. */
    boolean isMostlyFilled(int field) {
        return cells().filled(field).size() >= 0.9 * lines().size();
    }

    /** The column's first field, unless it has none or the user has named it. */
    Optional<Integer> recognised(Column column) {
        return fields(column).stream().findFirst().filter(field -> isOpen(column));
    }

    boolean isOpen(Column column) {
        return !options.columns().containsKey(column);
    }

    /** Whether the column is neither found nor ruled out. */
    boolean lacks(Column column) {
        return isOpen(column) && fields(column).isEmpty();
    }

    /** With a name of one of these kinds, the earlier kinds first. */
    List<Integer> unused(String... kinds) {
        List<Integer> unused = Layout.unusedFields(layout);
        return Arrays.stream(kinds)
                .flatMap(kind -> named(kind).stream())
                .distinct()
                .filter(unused::contains)
                .toList();
    }

    List<Integer> named(String... kinds) {
        return ColumnNames.ALL.fields(layout.getHeader(), kinds);
    }

    String name(int field) {
        return Excerpt.of(layout.getHeader().get(field));
    }

    String advice(Column column, List<Integer> fields) {
        return column.advice(layout.getHeader(), fields);
    }

    /** No fields take the column away. */
    void assign(Column column, List<Integer> fields) {
        layout.getColumns().compute(column.title(), (title, before) -> fields.isEmpty() ? null : fields);
        layout.setNameForMissingId(layout.getNameForMissingId()
                && column != Column.PRODUCT_ID
                && !fields(Column.NAME).isEmpty());
    }

    void leaveOut(RowTest test, boolean isOrdersOwnRow) {
        testsByContent.add(test);
        linesInherit |= isOrdersOwnRow;
    }

    /** To be called after each change. */
    void refresh() {
        refreshLayout();
        lines = null;
        pricedSales = null;
        baskets = null;
    }

    /** This is enough after a change that affects none of the sampled lines. */
    void refreshLayout() {
        LineRules.applyTo(layout, options);
        layout.setRowTests(
                Lists.concat(RowTests.of(layout, options, linesInherit || layout.getFillDown()), testsByContent));
    }

    /** What a later input with this header must follow, though it may be too small to show it. */
    public Map<String, List<Integer>> changesFrom(TableLayout first) {
        Map<String, List<Integer>> changes = new TreeMap<>();
        Arrays.stream(Column.values())
                .filter(column -> !fields(column).equals(Layout.fieldList(first, column)))
                .forEach(column -> changes.put(column.title(), fields(column)));
        if (first.getBasketRow() == null && layout.getBasketRow() != null) {
            return Map.of(
                    LIST_SEPARATOR,
                    layout.getBasketRow().getListSeparator().chars().boxed().toList());
        }
        return changes;
    }

    /** Returns whether that changes anything. The user's options come first. */
    boolean follow(Map<String, List<Integer>> learned) {
        TableLayout before = copyOf(layout);

        for (Column column : Column.values()) {
            List<Integer> fields = learned.get(column.title());
            if (fields != null && LearnedColumns.isOpen(column, options)) {
                assign(column, fields);
            }
        }
        List<Integer> separator = learned.get(LIST_SEPARATOR);
        if (separator != null && layout.getBasketRow() == null) {
            splitProducts(separator.stream().map(Character::toString).collect(Collectors.joining()));
        }
        return !layout.equals(before);
    }

    BasketRow splitProducts(String separator) {
        return ListCells.splitProducts(layout, separator, cells(), options);
    }

    /** Gives a table's own layout what the rules have changed. */
    public void copyTo(TableLayout table) {
        table.setColumns(new TreeMap<>(layout.getColumns()));
        table.setNameForMissingId(layout.getNameForMissingId());
        table.setFillDown(layout.getFillDown());
        table.setHoldsTotals(layout.getHoldsTotals());
        table.setCountsDays(layout.getCountsDays());
        table.setBasketRow(layout.getBasketRow());
        table.setRowTests(layout.getRowTests());
        LineRules.applyTo(table, options);
    }

    /** Returns the option that leaves a product out. A comma would start another pattern, so a wildcard stands for it. */
    static String optionToExclude(String product) {
        return "--exclude " + Excerpt.forShell(product.replace(',', '?'));
    }
}
