package dev.basketrho.present.report;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Locale;

/**
 * A finding that has a place in the ranking: one action, its evidence, and what it is worth. It has no markup.
 *
 * @param worth has the number, its unit and its meaning
 * @param caption says what the number is and which period it covers, as in "more margin a week"
 * @param products those that the action is about
 * @param shelves those that the action is about, or that its products stand on
 */
@Internal
public record Priority(
        Kind kind,
        Phrase action,
        Phrase evidence,
        Worth worth,
        String caption,
        List<ResultProduct> products,
        List<ShelfName> shelves) {
    /** The kinds of action. */
    public enum Kind {
        BLOCK_SHELF;

        /** Returns the name in tables, such as {@code block_shelf}. */
        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String actionText() {
        return action.text();
    }

    public String evidenceText() {
        return evidence.text();
    }

    /** Returns the worth as a reader sees it. It is an estimate, so it has no cents. */
    public String figure() {
        return (worth.meaning() == Worth.Meaning.GAIN ? "+" : "") + NumberText.quantity(worth.amount());
    }
}
