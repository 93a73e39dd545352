package dev.basketrho.core.calibrate;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.selection.Candidates;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Some products of one shop with their candidates, as the ranker sees them while the right answers are hidden from it.
 *
 * @param shop the shop's name, for the user
 */
@Internal
public record Trial(String shop, View view, List<Question> questions) {
    /** What the ranker is shown, which decides what is a right answer. */
    public enum View {
        /** A candidate is right if it has the product's label, such as its subcategory. */
        RECEIPTS("receipts"),
        /** The same, with the names shown. */
        NAMES("receipts, names"),
        /** The whole catalog is shown. The right answers are the switches of customers whose baskets are hidden. */
        SWITCHES("whole catalog");

        public final String shown;

        View(String shown) {
            this.shown = shown;
        }
    }

    /**
     * One product.
     *
     * @param credit gives, for a candidate's id, 1 or 0 by its label, or else the number of switches to it
     * @param total the product's switches to all others, or 1 if it is judged by labels
     */
    public record Question(Candidates candidates, ToDoubleFunction<String> credit, double total) {}
}
