package dev.basketrho.input.layout;

import dev.basketrho.avro.state.BasketRow;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.text.CellLists;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CountedItem;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.text.Placeholders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out a file with a basket on each line: what stands above, before and after the products. */
final class BasketLines {
    private static final int MOST_LEADING_FIELDS = 3;
    private static final int TITLE_SAMPLE = 2_000;

    private final Head head;
    private final LayoutOptions options;
    private final char separator;
    private final List<String> reasons = new ArrayList<>();
    private final Map<String, List<Integer>> columns = new TreeMap<>();
    private int dataOffset;
    private long dataLine;
    private boolean hasHeader;
    private int leading;
    private List<List<String>> rows;
    private BasketRow row = RowForm.CELLS.in(List.of(0));

    BasketLines(Head head, LayoutOptions options) {
        this.head = head;
        this.options = options;
        separator = head.commonestSeparator();
        dataOffset = head.start;
        dataLine = head.firstLine;
        skipTitles();
        rows = new ArrayList<>(Cells.of(records()).rows());
        rows.removeIf(cells -> cells.get(0).equals(Placeholders.CODE_FENCE));
        if (rows.isEmpty()) {
            return;
        }
        skipHeader();
        if (!splitWholeLines()) {
            skipLeadingFields();
            if (!splitOnlyCell()) {
                dropPadding();
                takeCounts();
            }
        }
    }

    private CsvScanner records() {
        return head.scanner(separator, dataOffset, dataLine);
    }

    private void skipTitles() {
        List<List<String>> all = new ArrayList<>();
        for (CsvScanner records = records(); all.size() < TITLE_SAMPLE && records.next(); ) {
            all.add(records.texts().subList(0, records.filledFields()));
        }
        int titles = options.allows(Rule.BASKET_HEADER) ? BasketMargins.titleRows(all) : 0;
        CsvScanner records = records();
        for (int passed = 0; passed < titles && records.next(); passed++) {
            dataOffset = records.position();
            dataLine = records.nextLine();
        }
        if (titles > 0) {
            reasons.add(Rule.BASKET_HEADER.because("the baskets begin on line " + dataLine + ", below a title"));
        }
    }

    private void skipHeader() {
        if (options.allows(Rule.BASKET_HEADER) && BasketMargins.hasHeader(rows)) {
            CsvScanner records = records();
            boolean passed = false;
            while (!passed && records.next()) {
                passed = records.filledFields() > 0;
            }
            dataOffset = records.position();
            dataLine = records.nextLine();
            hasHeader = true;
            reasons.add(Rule.BASKET_HEADER.because("the first line, " + Excerpt.of(records.raw()) + ", is a header"));
            rows = rows.subList(1, rows.size());
        }
    }

    private void skipLeadingFields() {
        while (options.allows(Rule.LEADING_NUMBER)
                && leading < MOST_LEADING_FIELDS
                && rows.stream().anyMatch(cells -> cells.size() > 1)) {
            boolean isDate = columns.isEmpty() && new Cells(rows).holdsDates(0);
            if (!isDate && !BasketMargins.leadsWithNumber(rows)) {
                break;
            }
            if (isDate) {
                columns.put(Column.TIMESTAMP.title(), List.of(leading));
            }
            reasons.add(Rule.LEADING_NUMBER.because("field " + ++leading
                    + " of each line is not a product but the basket's " + (isDate ? "time" : "number or size")
                    + ", as in " + Excerpt.of(rows.get(0).get(0))));
            changeRows(cells -> cells.stream().skip(1));
        }
        row.setFields(List.of(leading));
    }

    /** As in ['tea', 'jam'], with no quotes around it. */
    private boolean splitWholeLines() {
        List<String> lines = new ArrayList<>();
        for (CsvScanner records = records(); lines.size() < rows.size() && records.next(); ) {
            if (records.filledFields() > 0) {
                lines.add(records.raw().strip());
            }
        }
        return Lists.atLeast(0.9, lines, CellLists::isBracketed) && split(List.of(), lines);
    }

    private boolean splitOnlyCell() {
        return rows.stream().allMatch(cells -> cells.stream().skip(1).allMatch(String::isEmpty))
                && split(List.of(leading), new Cells(rows).filled(0));
    }

    private boolean split(List<Integer> field, List<String> lists) {
        Optional<String> between = Optional.ofNullable(options.listSeparator())
                .or(() -> options.allows(Rule.LIST_CELL)
                        ? ListCells.separatorOf(lists, options.shape() != null)
                        : Optional.empty());
        between.ifPresent(found -> {
            row = ListCells.row(field, found, lists, options);
            reasons.add(Rule.LIST_CELL.because(ListCells.reason("each line", row)));
        });
        return between.isPresent();
    }

    private void dropPadding() {
        BasketMargins.padding(rows).filter(word -> options.allows(Rule.PADDING)).ifPresent(word -> {
            row.setIsPadded(true);
            reasons.add(Rule.PADDING.because(
                    Excerpt.of(word) + " only fills up the short lines, and is not counted as a product"));
            changeRows(cells -> cells.stream().filter(cell -> !Placeholders.pads(cell)));
        });
    }

    private void takeCounts() {
        if (options.allows(Rule.ITEM_COUNTS)
                && CountedItem.areLikely(rows.stream()
                        .flatMap(List::stream)
                        .filter(cell -> !cell.isEmpty())
                        .toList())) {
            row.setHasCounts(true);
            reasons.add(Rule.ITEM_COUNTS.because("each product is written together with its quantity"));
            changeRows(cells -> cells.stream().map(cell -> CountedItem.of(cell).product()));
        }
    }

    private void changeRows(Function<List<String>, Stream<String>> change) {
        rows = rows.stream().map(change).map(Stream::toList).toList();
    }

    /** Whether nothing speaks against baskets: few fields are dates or prices, and they are not all flags. */
    private boolean arePossible() {
        return Lists.count(rows, cells -> cells.stream().anyMatch(Cells::isDateOrPrice)) <= rows.size() / 10
                && rows.stream().flatMap(List::stream).anyMatch(cell -> WideTables.flag(cell) < 0);
    }

    /** Whether baskets are possible, and some product turns up in different places, as it would not in a table's columns. */
    boolean arePlausible() {
        return arePossible() && fractionInSeveralPlaces() > 0;
    }

    /** Baskets differ in length, and the same product turns up in different places. */
    boolean areLikely() {
        if (RowForm.of(row) == RowForm.LIST || head.table.isJsonLists()) {
            return RowForm.of(row) == RowForm.LIST || arePossible();
        }
        Map<Long, Long> lengths = rows.stream()
                .collect(Collectors.groupingBy(
                        cells -> Lists.count(cells, cell -> !cell.isEmpty()), Collectors.counting()));
        boolean ragged = rows.size() > 1 && (double) Collections.max(lengths.values()) <= 0.9 * rows.size();
        return ragged && arePlausible() && (fractionInSeveralPlaces() >= 0.2 || lengths.size() >= 6 || hasHeader);
    }

    /** The fraction of the products that stand in more than one field. */
    private double fractionInSeveralPlaces() {
        Map<String, Set<Integer>> places = new HashMap<>();
        rows.forEach(cells -> IntStream.range(0, cells.size())
                .forEach(field -> places.computeIfAbsent(cells.get(field), first -> new HashSet<>())
                        .add(field)));
        places.remove("");
        return (double) Lists.count(places.values(), fields -> fields.size() > 1) / Math.max(1, places.size());
    }

    Layout layout() {
        TableLayout stored = Layout.plain(separator, head.table.numbered(), List.of(), columns);
        stored.setBasketPerLine(true);
        stored.setBasketRow(row.equals(RowForm.CELLS.in(List.of(0))) ? null : row);
        return new Layout(stored, dataOffset, dataLine, 0, List.copyOf(reasons));
    }
}
