package dev.basketrho.input;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.NumberClues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles, from the whole input, what single values leave open: date order, decimal marks, and SKUs or names as ids. */
final class Conventions {
    /** With more lines than this share lacking a SKU, one product is too likely to appear both with and without. */
    private static final double MOST_WITHOUT_SKU = 0.2;

    @Nullable
    DateOrder dateOrder;

    @Nullable
    Boolean idsAreNames;

    private final List<TableSurvey> all;
    private final ReadOptions options;
    private final Set<DateOrder> provenOrders;

    Conventions(List<TableSurvey> all, ReadOptions options, ReadingHistory history) {
        this.all = all;
        this.options = options;
        provenOrders = all.stream()
                .flatMap(survey -> survey.clues.dates().proven().stream())
                .collect(Collectors.toSet());
        dateOrder = options.dateOrder() != null
                ? options.dateOrder()
                : provenOrders.size() == 1 ? provenOrders.iterator().next() : history.dateOrder();
        LineCounts withSku = LineCounts.sum(all.stream()
                .filter(survey -> survey.layout.stored().getNameForMissingId())
                .toList());
        idsAreNames = history.idsAreNames();
        if (idsAreNames == null && withSku.sales > 0) {
            idsAreNames = (double) withSku.salesWithoutSku > MOST_WITHOUT_SKU * (double) withSku.sales;
        }
    }

    /** Writes the conventions into a table's layout, and returns whether that changes how any of its lines is read. */
    boolean settle(TableSurvey survey) {
        boolean dates = settleDates(survey);
        boolean numbers = settleNumbers(survey);
        return settleIds(survey.layout.stored()) || dates || numbers;
    }

    private boolean settleDates(TableSurvey survey) {
        DateClues clues = survey.clues.dates();
        if (options.dateOrder() != null || !clues.sawAny()) {
            return false;
        }
        boolean mayBorrow =
                provenOrders.size() <= 1 && !clues.isMixed() && (!clues.mayBeYearFirst() || dateOrder == DateOrder.YMD);
        DateOrder order = clues.proven()
                .or(() -> Optional.ofNullable(mayBorrow ? dateOrder : null))
                .or(() -> Optional.ofNullable(clues.isHarmlessDayFirst() ? DateOrder.DMY : null))
                .orElseThrow(() -> new BadInputException(survey.table.source() + ": " + whyUnclear(clues)));
        survey.layout.stored().setDateOrder(order.name());
        return !clues.wereReadAs(order);
    }

    private static String whyUnclear(DateClues clues) {
        if (clues.isMixed()) {
            return "some dates have the day first and some the month, as when a spreadsheet has converted part of them."
                    + " Export the receipts again, or give --date-order dmy or mdy, which rejects the lines whose dates do not fit that order.";
        }
        return "dates such as " + Excerpt.of(clues.example()) + " could have the day, the month"
                + (clues.mayBeYearFirst() ? " or the year" : "")
                + " first, and no other date in the input shows which. Give --date-order dmy, mdy or ymd.";
    }

    private boolean settleNumbers(TableSurvey survey) {
        if (options.decimalComma() != null) {
            return false;
        }
        List<String> withComma = new ArrayList<>();
        Map.of(Column.QUANTITY, survey.clues.quantities(), Column.PRICE, survey.clues.prices())
                .forEach((column, clues) -> {
                    if (clues.unclear().isPresent() && hasDecimalComma(survey, column, clues)) {
                        withComma.add(column.title());
                    }
                });
        survey.layout.stored().setDecimalComma(withComma);
        return !withComma.isEmpty();
    }

    /** Asks the column, then the table, then the tables with the same separator. */
    private boolean hasDecimalComma(TableSurvey survey, Column column, NumberClues clues) {
        int separator = survey.layout.stored().getSeparator();
        Function<TableSurvey, Stream<NumberClues>> both =
                each -> Stream.of(each.clues.quantities(), each.clues.prices());
        // With no comma anywhere, 1.234 is a plain number, unless semicolons say that commas were spoken for.
        boolean plain = !clues.hasUnclearComma()
                && separator != ';'
                && both.apply(survey).noneMatch(NumberClues::hasComma);
        return NumberClues.showComma(Stream.of(clues))
                .or(() -> NumberClues.showComma(both.apply(survey)))
                .or(() -> NumberClues.showComma(all.stream()
                        .filter(each -> each.layout.stored().getSeparator() == separator)
                        .flatMap(both)))
                .filter(comma -> !clues.contradict())
                .or(() -> Optional.of(false).filter(comma -> plain))
                .orElseThrow(() -> new BadInputException(survey.table.source() + ": in the " + column.title() + " "
                        + Excerpt.of(clues.unclear().orElseThrow())
                        + " the comma or point could mark either decimals or thousands, and the other values do not show which."
                        + " Give --decimal comma or point."));
    }

    private boolean settleIds(TableLayout layout) {
        if (!layout.getNameForMissingId() || !Boolean.TRUE.equals(idsAreNames)) {
            return false;
        }
        layout.getColumns().put(Column.PRODUCT_ID.title(), Layout.fieldList(layout, Column.NAME));
        layout.setNameForMissingId(false);
        return true;
    }
}
