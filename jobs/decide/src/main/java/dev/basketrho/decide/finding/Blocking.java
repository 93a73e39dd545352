package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.review.ShelfReview;
import java.util.Optional;

/** A shelf that should be laid out by the attribute that its shoppers choose first. The shelf's sales are at stake. */
@Internal
public record Blocking(ShelfReview shelf, DecisionTree.Preference first, Worth worth) {
    public static Optional<Blocking> of(ShelfReview shelf, Scale scale) {
        return Optional.ofNullable(shelf.tree().root().split())
                .map(first -> new Blocking(
                        shelf,
                        first,
                        scale.ofRecorded(scale.salesOf(shelf.products().stream()), Worth.Meaning.AT_STAKE)));
    }
}
