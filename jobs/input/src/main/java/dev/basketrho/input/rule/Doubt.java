package dev.basketrho.input.rule;

import dev.basketrho.core.Internal;
import java.util.function.UnaryOperator;

/**
 * Something in the input that makes no sense, with its likely cause and the option that helps.
 *
 * @param product the one that it is about, if excluding that settles it; otherwise empty
 * @param refuses whether the results would be wrong, so that nothing is to be counted
 */
@Internal
public record Doubt(String text, String product, boolean refuses) {
    public static Doubt of(String text) {
        return new Doubt(text, "", false);
    }

    public Doubt reworded(UnaryOperator<String> rename) {
        return new Doubt(rename.apply(text), product, refuses);
    }
}
