package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Learned;
import dev.basketrho.input.layout.Totals;
import dev.basketrho.input.text.Lists;
import java.util.List;
import java.util.Optional;

/** Finds weekly or monthly totals that have an id on each row, so that their ids are not taken for faulty receipt numbers. */
final class TotalRows {
    private TotalRows() {}

    static Optional<String> apply(Draft draft) {
        if (draft.layout.getHoldsTotals()) {
            draft.learn(draft.learned().with(Learned.TOTALS, true));
            return Optional.empty();
        }
        List<Line> head = draft.headLines().stream().filter(Line::isSale).toList();
        boolean holdsTotals = Lists.countDistinct(head, Line::basketId) == head.size()
                && draft.baskets().stream().allMatch(basket -> basket.size() == 1)
                && Lists.atLeast(0.5, head, line -> line.quantity() > 1)
                && Totals.areWeeksApart(Lists.concat(head, draft.spreadLines()).stream()
                        .filter(Line::isSale)
                        .mapToLong(Line::time))
                && !Totals.mayBeReceipts(draft.layout, Line.cellsOf(head));
        if (!holdsTotals) {
            return Optional.empty();
        }
        draft.layout.setHoldsTotals(true);
        draft.learn(draft.learned().with(Learned.TOTALS, true));
        return Optional.of("each store and product has one row a week or month");
    }

    static Doubt note(Draft draft) {
        boolean isGuessed =
                Totals.hasMadeId(draft.layout) && !draft.options.sales().totals();
        return Doubt.of(
                "the rows are totals for a period rather than receipts. They give price effects, but no lists of related products,"
                        + " because they do not show what was bought together."
                        + (isGuessed ? " If a column has receipt numbers, give --basket-column NAME." : ""));
    }
}
