package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** "Amount" is a quantity in one export and money in the next, and "Data" is a date only in some languages. */
final class WeakNames {
    private static final double NEARLY_ALL = 0.95;

    private WeakNames() {}

    static Optional<String> takeDate(Draft draft) {
        List<Integer> time = draft.fields(Column.TIMESTAMP);
        Cells cells = draft.cells();
        boolean lacksDate = time.isEmpty()
                || (time.size() == 1
                        && draft.named("time").containsAll(time)
                        && cells.fraction(time.get(0), Misfits::isClock) > NEARLY_ALL);
        Optional<Integer> date = draft.named("maybe-date").stream()
                .filter(field -> draft.isOpen(Column.TIMESTAMP)
                        && lacksDate
                        && (cells.holdsDates(field) || cells.mayHoldSerials(field)))
                .findFirst();
        date.ifPresent(field -> draft.assign(Column.TIMESTAMP, Lists.concat(List.of(field), time)));
        return date.map(field -> draft.name(field) + " holds dates, and is used as the time of sale");
    }

    static Optional<String> takeOthers(Draft draft) {
        List<String> reasons = new ArrayList<>();
        take(draft, Column.QUANTITY, "maybe-quantity", field -> holdsCounts(draft.cells(), field))
                .ifPresent(name -> reasons.add(name + " holds quantities"));
        IntPredicate holdsMoney = field -> draft.lacks(Column.PRICE)
                && draft.lacks(Column.LINE_TOTAL)
                && draft.cells().numberFraction(field) >= NEARLY_ALL
                && !OrderTotals.isOfOrder(draft, field);
        take(draft, Column.PRICE, "maybe-price", holdsMoney)
                .or(() -> take(draft, Column.LINE_TOTAL, "maybe-total", holdsMoney))
                .ifPresent(name -> reasons.add(name + " holds amounts of money"));
        take(draft, Column.NAME, "maybe-name", field -> namesProducts(draft, field))
                .ifPresent(name -> reasons.add(name + " holds product names"));
        return Optional.of(String.join(", and ", reasons)).filter(reason -> !reason.isEmpty());
    }

    private static Optional<String> take(Draft draft, Column column, String kind, IntPredicate fits) {
        Optional<Integer> found = draft.unused(kind).stream()
                .filter(field -> draft.lacks(column) && fits.test(field))
                .findFirst();
        found.ifPresent(field -> draft.assign(column, List.of(field)));
        return found.map(draft::name);
    }

    /** Whole numbers on every line, and mostly small ones. */
    private static boolean holdsCounts(Cells cells, int field) {
        return cells.filled(field).size() == cells.size()
                && cells.fraction(field, cell -> cell.matches("-?\\d{1,6}([.,]0+)?")) == 1
                && cells.fraction(field, cell -> Cells.number(cell) == 1) >= 0.2
                && cells.fraction(field, cell -> Cells.number(cell) <= 3) >= 0.7;
    }

    private static boolean namesProducts(Draft draft, int field) {
        List<Line> sales = draft.lines().stream().filter(Line::isSale).toList();
        long products = Lists.countDistinct(sales, Line::products);
        long texts = Lists.countDistinct(sales, line -> line.cell(field));
        long pairs = Lists.countDistinct(sales, line -> List.of(line.products(), line.cell(field)));
        return products < sales.size()
                && (double) pairs <= 1.1 * (double) products
                && (double) texts >= 0.8 * (double) products;
    }
}
