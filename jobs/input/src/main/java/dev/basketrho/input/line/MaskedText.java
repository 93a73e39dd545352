package dev.basketrho.input.line;

import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.util.List;

/**
 * A row or a message in which the customer has been hidden.
 *
 * @param hidden the values that were taken out of it
 */
@Internal
public record MaskedText(String text, List<String> hidden) {
    public static final String MASK = "***";

    /** Hides the same values where a message about this text quotes them. */
    public String maskIn(String message) {
        String masked = message;
        for (String value : hidden) {
            masked = masked.replace(Excerpt.of(value), Excerpt.of(MASK));
        }
        return masked;
    }
}
