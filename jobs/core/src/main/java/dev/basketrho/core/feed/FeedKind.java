package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Locale;

/** The three kinds of list that a product has. */
@Internal
public enum FeedKind {
    SIMILAR,
    SUBSTITUTE,
    COMPLEMENT;

    public static final List<FeedKind> ALL = List.of(values());

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
