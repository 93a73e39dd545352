package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.words.ColumnNames;
import dev.basketrho.input.words.RowWords;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Lightspeed has a row for the whole sale above its lines, and Magento one for the variant below each product. */
final class ParentRows {
    private ParentRows() {}

    static Optional<String> apply(Draft draft) {
        return wholeSales(draft).or(() -> children(draft));
    }

    private static Optional<String> wholeSales(Draft draft) {
        Cells cells = draft.cells();
        for (int field : draft.unused("line-kind")) {
            Optional<String> whole = cells.filled(field).stream()
                    .distinct()
                    .filter(kind -> RowWords.is("whole-sale", kind))
                    .findFirst();
            if (whole.isPresent()
                    && cells.filled(field).stream().distinct().anyMatch(kind -> RowWords.is("sale-line", kind))) {
                draft.leaveOut(RowTests.test(Aside.PARENT_OR_CHILD, field, RowWords.of("whole-sale"), false), true);
                return Optional.of("a row whose " + draft.name(field) + " is " + Excerpt.of(whole.get())
                        + " sums up the lines below it, and is left out");
            }
        }
        return Optional.empty();
    }

    /** A "parent" may also be a variant's product, so it must point to another line of the same order. */
    private static Optional<String> children(Draft draft) {
        for (int parent : draft.unused("parent-line")) {
            for (int id : draft.unused("line-id")) {
                List<Boolean> pointsToLine = draft.baskets().stream()
                        .flatMap(basket -> basket.stream()
                                .filter(line -> !RowTests.NO_VALUE.contains(ColumnNames.plain(line.cell(parent))))
                                .map(line -> basket.stream()
                                        .anyMatch(other -> !other.equals(line)
                                                && whole(other.cell(id)).equals(whole(line.cell(parent))))))
                        .toList();
                if (!pointsToLine.isEmpty()
                        && Collections.frequency(pointsToLine, true) >= 0.75 * pointsToLine.size()) {
                    draft.leaveOut(RowTests.test(Aside.PARENT_OR_CHILD, parent, RowTests.NO_VALUE, true), false);
                    return Optional.of("a row with a value in " + draft.name(parent)
                            + " repeats another line of its order, and is left out");
                }
            }
        }
        return Optional.empty();
    }

    /** Pandas writes a column of ids that has gaps as decimals. */
    private static String whole(String id) {
        return id.replaceFirst("\\.0$", "");
    }
}
