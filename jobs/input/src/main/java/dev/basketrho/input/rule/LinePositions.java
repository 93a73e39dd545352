package dev.basketrho.input.rule;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.Cells;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** WooCommerce's "Item #" and SAP's "Item" count an order's lines: 1, 2, 3, or 10, 20, 30. */
final class LinePositions {
    /** With no other column to go by, a few baskets of products 1 and 2 prove nothing. */
    private static final int FEWEST_TO_REFUSE = 10;

    private LinePositions() {}

    static Optional<String> apply(Draft draft) {
        return draft.recognised(Column.PRODUCT_ID)
                .filter(field -> countsLines(draft.baskets(), field))
                .flatMap(field -> replace(draft, field));
    }

    private static Optional<String> replace(Draft draft, int position) {
        Optional<List<Integer>> other = Stream.of(
                        draft.unused("product", "product-or-name").stream().map(List::of),
                        Stream.of(draft.fields(Column.NAME))
                                .filter(name -> !name.isEmpty() && !name.contains(position)))
                .flatMap(fields -> fields)
                .filter(fields -> draft.cells().filled(fields.get(0)).size()
                        >= 0.9 * draft.lines().size())
                .findFirst();
        if (other.isEmpty()
                && draft.baskets().stream().filter(basket -> basket.size() > 1).count() >= FEWEST_TO_REFUSE
                && draft.baskets().stream().map(List::size).distinct().count() > 2) {
            throw new BadInputException(draft.source + ": " + draft.name(position)
                    + " counts the lines of each order, so it is no product id. Give --product-column NAME.");
        }
        // A true id goes with one name.
        return other.filter(fields -> distinct(draft, line -> List.of(line.cell(position), line.cells(fields)))
                        > distinct(draft, line -> line.cell(position)))
                .map(fields -> {
                    draft.assign(Column.PRODUCT_ID, fields);
                    return draft.name(position) + " counts the lines of each order, so products go by "
                            + draft.name(fields.get(0));
                });
    }

    private static long distinct(Draft draft, Function<Line, Object> key) {
        return draft.lines().stream().map(key).distinct().count();
    }

    private static boolean countsLines(List<List<Line>> baskets, int field) {
        return baskets.stream().filter(basket -> basket.size() > 1).count() >= 2
                && Stream.of(List.of(1, 1), List.of(0, 1), List.of(10, 10))
                        .anyMatch(run -> baskets.stream()
                                        .filter(basket -> runs(basket, field, run.get(0), run.get(1)))
                                        .count()
                                >= 0.8 * baskets.size());
    }

    private static boolean runs(List<Line> basket, int field, int first, int step) {
        double[] numbers = basket.stream()
                .mapToDouble(line -> line.cell(field).matches("[\\d.]+") ? Cells.number(line.cell(field)) : Double.NaN)
                .sorted()
                .toArray();
        return IntStream.range(0, numbers.length).allMatch(line -> numbers[line] == first + line * step);
    }
}
