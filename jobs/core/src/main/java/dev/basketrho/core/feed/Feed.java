package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;

/** The ids and scores of one product's three lists, or the part of them that one partition of the tiles knows. */
@Internal
public record Feed(Ranking similar, Ranking substitutes, Ranking complements) {
    public static final Feed EMPTY = new Feed(Ranking.EMPTY, Ranking.EMPTY, Ranking.EMPTY);

    public Ranking get(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> similar;
            case SUBSTITUTE -> substitutes;
            case COMPLEMENT -> complements;
        };
    }

    public Feed merge(Feed other, int k) {
        return new Feed(
                similar.merge(other.similar, k),
                substitutes.merge(other.substitutes, k),
                complements.merge(other.complements, k));
    }
}
