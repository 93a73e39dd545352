package dev.basketrho.present.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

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
        RAISE_PRICE,
        DISCOUNT,
        STOP_DISCOUNT,
        CUT_RANGE,
        BLOCK_SHELF,
        SELL_AS_SET,
        PLACE_TOGETHER,
        MOVE_PRODUCT,
        CHECK_CHANGE;

        /** Returns the name in tables, such as {@code block_shelf}. */
        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Makes a finding about some products, and so about their shelves. */
    static Priority about(
            Kind kind, Phrase action, Phrase evidence, Worth worth, String caption, ResultProduct... products) {
        return new Priority(
                kind,
                action,
                evidence,
                worth,
                caption,
                List.of(products),
                Stream.of(products)
                        .map(product -> ShelfName.of(product.description()))
                        .distinct()
                        .toList());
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
