package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.text.Excerpt;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One id on a tenth of all lines is a till's default, or the column is no receipt's. */
final class GiantBasket {
    private static final double LEAST_FRACTION = 0.1;
    private static final int FEWEST_LINES = 25;

    private GiantBasket() {}

    static Optional<Doubt> doubt(Draft draft) {
        List<Integer> id = draft.fields(Column.BASKET_ID);
        if (id.isEmpty()) {
            return Optional.empty();
        }
        List<Line> lines = draft.spreadLines().stream()
                .filter(line -> line.isSale() && !line.cell(id.get(0)).isEmpty())
                .toList();
        List<List<Line>> giants = lines.stream()
                .collect(Collectors.groupingBy(Line::basketId, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(basket -> basket.size() >= Math.max(FEWEST_LINES, LEAST_FRACTION * lines.size()))
                .sorted(Comparator.comparingInt(basket -> -basket.size()))
                .toList();
        return giants.stream().findFirst().map(giant -> {
            String value = String.join(" ", giant.get(0).cells(id));
            String finding = "the basket " + Excerpt.of(value) + " has about " + 100 * giant.size() / lines.size()
                    + "% of all lines";
            if (giants.size() > 1 || 2 * giant.size() > lines.size() || id.size() > 1) {
                return Doubt.of(finding + ", so the column " + draft.name(id.get(0)) + " may not be the receipt number."
                        + OneLineBaskets.betterId(draft)
                                .map(better -> " Give " + draft.advice(Column.BASKET_ID, better) + ".")
                                .orElse(""));
            }
            Where others = new Where(Column.reference(draft.layout.getHeader(), id.get(0)), List.of(value), true);
            return Doubt.of(
                    finding + ". A till may use this id for every sale that has no receipt number. Give --where "
                            + Excerpt.forShell(others.toString()) + " to leave these lines out.");
        });
    }
}
