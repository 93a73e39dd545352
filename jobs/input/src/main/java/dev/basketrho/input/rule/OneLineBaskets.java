package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where nearly every basket has one line, the "transaction id" often numbers the lines. */
final class OneLineBaskets {
    private static final double NEARLY_ALL = 0.95;
    private static final double LEAST_SIZE = 1.2;
    private static final double MOST_SIZE = 50;

    private OneLineBaskets() {}

    static Optional<Doubt> doubt(Draft draft) {
        List<List<Line>> baskets = draft.baskets();
        if (baskets.size() < 2
                || baskets.stream()
                                .filter(basket -> basket.size() == 1
                                        && basket.get(0).products().size() == 1)
                                .count()
                        < NEARLY_ALL * baskets.size()) {
            return Optional.empty();
        }
        String finding = "nearly every basket holds a single product";
        if (Layout.hasBasketRows(draft.layout) || draft.fields(Column.BASKET_ID).isEmpty()) {
            return Optional.of(Doubt.of(finding + ", so little was bought together. Each line is read as one basket."));
        }
        List<Integer> id = draft.fields(Column.BASKET_ID);
        return Optional.of(betterId(draft)
                .map(better -> new Doubt(
                        finding + ", so " + draft.name(id.get(0)) + " seems to number the lines. Give "
                                + draft.advice(Column.BASKET_ID, better)
                                + (draft.isOpen(Column.BASKET_ID)
                                        ? ", or " + draft.advice(Column.BASKET_ID, id) + " if the baskets are right."
                                        : "."),
                        "",
                        draft.isOpen(Column.BASKET_ID)))
                .orElse(Doubt.of(
                        finding + ", so little was bought together. No other column groups the lines better than "
                                + draft.name(id.get(0)) + ".")));
    }

    /** Another id column, a shopper's visit, or a till's moment: the first that gives baskets of a likely size. */
    static Optional<List<Integer>> betterId(Draft draft) {
        List<Line> head = draft.read(draft.sample.head());
        List<Integer> time = draft.fields(Column.TIMESTAMP);

        Stream<List<Integer>> visits = draft.unused("shopper").stream()
                .map(shopper -> Stream.concat(Stream.of(shopper), time.stream()).toList());
        Stream<List<Integer>> moments = hasClock(head)
                ? Stream.of(Stream.concat(fewestThatSplit(draft, head).stream(), time.stream())
                        .toList())
                : Stream.empty();
        return Stream.of(draft.unused("basket", "session").stream().map(List::of), visits, moments)
                .flatMap(ids -> ids)
                .filter(id -> hasLikelySizes(draft.with(Column.BASKET_ID, id).read(draft.sample.head()), head))
                .findFirst();
    }

    /** The first store or till column, and any that tells more places apart. */
    private static List<Integer> fewestThatSplit(Draft draft, List<Line> lines) {
        List<Integer> places = new ArrayList<>();
        long most = 0;
        for (int field : draft.unused("place")) {
            long count = lines.stream()
                    .map(line -> List.of(line.cells(places), line.cell(field)))
                    .distinct()
                    .count();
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
                .mapToLong(
                        basket -> basket.stream().map(Line::products).distinct().count())
                .average()
                .orElse(0);
        return size >= LEAST_SIZE
                && size <= MOST_SIZE
                && baskets.size() > 1
                && lines.stream().filter(Line::isSale).count()
                        >= NEARLY_ALL
                                * (double) before.stream().filter(Line::isSale).count();
    }

    /** Whether the times are finer than days. A change of the clocks moves midnight by an hour. */
    static boolean hasClock(List<Line> lines) {
        return lines.stream()
                                .filter(Line::isSale)
                                .map(line -> Math.floorMod(
                                        line.time(), Duration.ofDays(1).toMillis()))
                                .distinct()
                                .limit(3)
                                .count()
                        > 2
                || lines.stream()
                        .anyMatch(line -> line.isSale()
                                && line.time() % Duration.ofMinutes(15).toMillis() != 0);
    }
}
