package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where each store, till or customer counts its receipts from one, the number alone merges their baskets. */
final class RestartingNumbers {
    /** Below this, the column may also vary within a true basket, so it is only a doubt. */
    private static final double PLAIN_FRACTION = 0.3;

    private RestartingNumbers() {}

    static Optional<String> apply(Draft draft) {
        List<Integer> wider = widerId(draft, PLAIN_FRACTION);
        List<Integer> added =
                wider.subList(0, wider.size() - draft.fields(Column.BASKET_ID).size());
        if (added.isEmpty() || !draft.isOpen(Column.BASKET_ID)) {
            return Optional.empty();
        }
        draft.assign(Column.BASKET_ID, wider);
        return Optional.of(draft.name(wider.get(wider.size() - 1)) + " starts again for each "
                + added.stream().map(draft::name).collect(Collectors.joining(" and "))
                + ", so these columns together identify a basket");
    }

    static Optional<Doubt> doubt(Draft draft) {
        List<Integer> wider = widerId(draft, 0);
        return Optional.of(Doubt.of(
                        "some basket ids repeat between stores, tills or customers. Lines with the same id can then be merged into one basket. If they are different baskets, give "
                                + draft.advice(Column.BASKET_ID, wider) + "."))
                .filter(doubt -> wider.size() > draft.fields(Column.BASKET_ID).size());
    }

    /** The basket id, after the columns that split more than this fraction of its baskets. */
    private static List<Integer> widerId(Draft draft, double leastFraction) {
        List<Integer> added = new ArrayList<>();
        List<Integer> candidates = draft.unused("place", "shopper").stream()
                // A plain "user" is as often the waiter who keyed the line in.
                .filter(field ->
                        !ColumnNames.plain(draft.layout.getHeader().get(field)).equals("user"))
                .toList();
        if (!candidates.isEmpty() && !Layout.hasBasketRows(draft.layout)) {
            List<List<Line>> baskets = draft.baskets().isEmpty() ? Line.baskets(draft.spreadLines()) : draft.baskets();
            for (int field : candidates) {
                if (splits(baskets, field, leastFraction)) {
                    added.add(field);
                    baskets = baskets.stream()
                            .map(basket -> basket.stream().collect(Collectors.groupingBy(line -> line.cell(field))))
                            .flatMap(parts -> parts.values().stream())
                            .toList();
                }
            }
        }
        return Lists.concat(added, draft.fields(Column.BASKET_ID));
    }

    /** Lines from two places in one and the same second are one order with two parcels. */
    private static boolean splits(List<List<Line>> baskets, int field, double leastFraction) {
        List<List<Line>> several =
                baskets.stream().filter(basket -> basket.size() > 1).toList();
        List<List<Line>> mixed = several.stream()
                .filter(basket -> Lists.countDistinct(basket, line -> line.cell(field)) > 1)
                .toList();
        List<Line> lines = baskets.stream().flatMap(List::stream).toList();
        boolean hasClock = OneLineBaskets.hasClock(lines);
        long apart = Lists.count(
                mixed,
                basket -> !hasClock
                        || basket.get(0).time() != basket.get(basket.size() - 1).time());
        return lines.stream().noneMatch(line -> line.cell(field).isEmpty())
                && 2 * apart > mixed.size()
                && mixed.size() > leastFraction * several.size();
    }
}
