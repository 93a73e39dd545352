package dev.basketrho.input.rule;

import dev.basketrho.core.Internal;
import java.util.function.UnaryOperator;

/**
 * Something in the input that makes no sense, with its likely cause and the option that helps.
 *
 * @param product the one that it is about, if excluding that settles it; otherwise empty
 * @param refuses whether the results would be wrong, so that nothing is to be counted
 * @param isAboutLabels whether it is about missing names or categories, which a catalog may supply
 */
@Internal
public record Doubt(String text, String product, boolean refuses, boolean isAboutLabels) {
    public Doubt(String text, String product, boolean refuses) {
        this(text, product, refuses, false);
    }

    static Doubt ofLabels(String text) {
        return new Doubt(text, "", false, true);
    }

    public static Doubt of(String text) {
        return new Doubt(text, "", false);
    }

    public Doubt reworded(UnaryOperator<String> rename) {
        return new Doubt(rename.apply(text), product, refuses, isAboutLabels);
    }
}
