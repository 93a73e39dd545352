package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where nearly every basket has one line, the "transaction id" often numbers the lines. */
final class OneLineBaskets {
    private static final double NEARLY_ALL = 0.95;
    private static final double LEAST_SIZE = 1.2;
    private static final double MOST_SIZE = 50;

    private OneLineBaskets() {}

    static Optional<Doubt> doubt(Draft draft) {
        List<List<Line>> baskets = draft.baskets();
        if (baskets.size() < 2
                || !Lists.atLeast(
                        NEARLY_ALL,
                        baskets,
                        basket -> basket.size() == 1 && basket.get(0).products().size() == 1)) {
            return Optional.empty();
        }
        String finding = "nearly every basket holds a single product";
        if (Layout.hasBasketRows(draft.layout) || draft.fields(Column.BASKET_ID).isEmpty()) {
            return Optional.of(
                    Doubt.of(
                            finding
                                    + ", so few products are ever bought together. Each line of the file is read as one basket; check that this is right."));
        }
        List<Integer> id = draft.fields(Column.BASKET_ID);
        Optional<List<Integer>> better = betterId(draft);
        if (better.isEmpty()) {
            return Optional.of(Doubt.of(finding
                    + ", so few products are ever bought together. No other column groups the lines into baskets better than "
                    + draft.name(id.get(0)) + ". Check that the export has a column of receipt numbers."));
        }
        // A customer without a time need not be a receipt, and the analysis learns from each customer's purchases
        // anyway.
        if (better.get().equals(draft.fields(Column.CUSTOMER_ID))) {
            return Optional.of(Doubt.of(finding
                    + ", so few products are ever bought together. If all the lines of a customer are one basket, give "
                    + draft.advice(Column.BASKET_ID, better.get()) + "."));
        }
        boolean refuses = draft.isOpen(Column.BASKET_ID);
        String text = finding + ", so the column " + draft.name(id.get(0))
                + " seems to number the lines rather than the receipts. Give "
                + draft.advice(Column.BASKET_ID, better.get())
                + (refuses
                        ? ", or " + draft.advice(Column.BASKET_ID, id) + " if the baskets really are that small."
                        : ".");
        return Optional.of(new Doubt(text, "", refuses));
    }

    /** Another id column, a shopper's visit, or a till's moment: the first that gives baskets of a likely size. */
    static Optional<List<Integer>> betterId(Draft draft) {
        List<Line> head = draft.headLines();
        List<Integer> time = draft.fields(Column.TIMESTAMP);
        List<List<Integer>> ids = new ArrayList<>();
        draft.unused("basket", "session").forEach(other -> ids.add(List.of(other)));
        draft.unused("shopper").forEach(shopper -> ids.add(Lists.concat(List.of(shopper), time)));
        if (hasClock(head)) {
            ids.add(Lists.concat(fewestThatSplit(draft, head), time));
        }
        return ids.stream()
                .filter(id -> hasLikelySizes(draft.with(Column.BASKET_ID, id).headLines(), head))
                .findFirst();
    }

    /** The first store or till column, and any that tells more places apart. */
    private static List<Integer> fewestThatSplit(Draft draft, List<Line> lines) {
        List<Integer> places = new ArrayList<>();
        long most = 0;
        for (int field : draft.unused("place")) {
            long count = Lists.countDistinct(lines, line -> List.of(line.cells(places), line.cell(field)));
            if (count > most) {
                places.add(field);
                most = count;
            }
        }
        return places;
    }

    private static boolean hasLikelySizes(List<Line> lines, List<Line> before) {
        List<List<Line>> baskets = Line.baskets(lines);
        double size = baskets.stream()
                .mapToLong(basket -> Lists.countDistinct(basket, Line::products))
                .average()
                .orElse(0);
        return size >= LEAST_SIZE
                && size <= MOST_SIZE
                && baskets.size() > 1
                && Lists.count(lines, Line::isSale) >= NEARLY_ALL * (double) Lists.count(before, Line::isSale);
    }

    /** Whether the times are finer than days. A change of the clocks moves midnight by an hour. */
    static boolean hasClock(List<Line> lines) {
        List<Long> times = lines.stream().filter(Line::isSale).map(Line::time).toList();
        return times.stream().anyMatch(time -> time % Duration.ofMinutes(15).toMillis() != 0)
                || Lists.countDistinct(
                                times,
                                time -> Math.floorMod(time, Duration.ofDays(1).toMillis()))
                        > 2;
    }
}
