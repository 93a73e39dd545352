package dev.basketrho.input.rule;

import dev.basketrho.core.Internal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks whether what was read looks like a shop's baskets. An option is suggested only after it has helped on the sample. */
@Internal
public final class SenseCheck {

    private SenseCheck() {}

    /** {@code linesById} says how many lines of the whole input each product is on. */
    public static List<Doubt> of(Draft draft, Map<String, Integer> linesById) {
        double loneFraction = (double) Collections.frequency(linesById.values(), 1) / Math.max(1, linesById.size());
        Stream<Optional<Doubt>> ofRows = draft.layout.getHoldsTotals()
                ? Stream.of(Optional.of(TotalRows.note(draft)), Discounts.doubt(draft))
                : Stream.of(
                        OneLineBaskets.doubt(draft),
                        MergedBaskets.doubt(draft)
                                .or(() -> ReusedNumbers.doubt(draft))
                                .or(() -> GiantBasket.doubt(draft)),
                        ProductIdentity.doubt(draft, linesById),
                        MinusLines.doubt(draft),
                        AttachedLines.doubt(draft),
                        PriceLevels.doubt(draft),
                        Discounts.doubt(draft),
                        LoneProducts.doubt(draft, loneFraction),
                        DominantProduct.doubt(draft));
        return Stream.concat(
                        ofRows,
                        Stream.of(
                                RejectedMonths.doubt(draft),
                                UnusedColumns.times(draft),
                                UnusedColumns.prices(draft),
                                UnusedColumns.quantities(draft),
                                UnusedColumns.names(draft),
                                UnusedColumns.categories(draft)))
                .flatMap(Optional::stream)
                .map(doubt -> doubt.reworded(text -> draft.source + ": " + text))
                .toList();
    }
}
