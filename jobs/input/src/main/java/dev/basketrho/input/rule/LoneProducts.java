package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.CellLists;
import dev.basketrho.input.text.Excerpt;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** Where nearly every product occurs once, the column numbers the lines, or holds whole lists. */
final class LoneProducts {
    private static final double NEARLY_ALL = 0.9;
    private static final int FEWEST_LINES = 20;

    private LoneProducts() {}

    static Optional<Doubt> doubt(Draft draft, double loneFraction) {
        List<String> sold =
                draft.lines().stream().flatMap(line -> line.products().stream()).toList();
        if (loneFraction < NEARLY_ALL || sold.size() < FEWEST_LINES) {
            return Optional.empty();
        }
        List<Integer> product = draft.fields(Column.PRODUCT_ID);
        String finding = "nearly every product occurs once";
        return Optional.of(
                Doubt.of(
                        otherProducts(
                                        draft,
                                        count -> count <= 0.7 * Set.copyOf(sold).size())
                                .map(other -> finding + ", so the column " + draft.name(product.get(0))
                                        + " seems to identify receipt lines rather than products. Give "
                                        + draft.advice(Column.PRODUCT_ID, List.of(other)) + ".")
                                .or(() -> separator(draft, sold)
                                        .map(separator -> finding
                                                + ". If each value is really a list of products, give --list-separator "
                                                + Excerpt.forShell(separator) + "."))
                                .orElse(
                                        finding
                                                + ", so few relations between products can be found. Give more receipts, or check that a product has the same id on every receipt.")));
    }

    /** A column that could hold the products, and whose number of different values fits. */
    static Optional<Integer> otherProducts(Draft draft, LongPredicate fits) {
        return Stream.concat(
                        draft.unused("product", "product-or-name", "name", "maybe-name").stream(),
                        draft.fields(Column.NAME).stream().limit(1))
                .filter(field -> !draft.fields(Column.PRODUCT_ID).isEmpty() && draft.isMostlyFilled(field))
                .filter(field -> {
                    long count = draft.cells().filled(field).stream().distinct().count();
                    return count > 2 && fits.test(count);
                })
                .findFirst();
    }

    private static Optional<String> separator(Draft draft, List<String> products) {
        return Stream.of(",", ";", "|", "+", "/", "~", "^", "#", ":")
                .filter(separator -> !draft.fields(Column.PRODUCT_ID).isEmpty()
                        && draft.baskets().size() >= NEARLY_ALL * products.size())
                .filter(separator ->
                        2 * Set.copyOf(CellLists.splitAll(products, separator)).size()
                                <= Set.copyOf(products).size())
                .findFirst();
    }
}
