package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Feed;
import java.util.List;

/** Some of a product's neighbours, and its lists for a recommender among the same pairs. */
@Internal
public record Neighbours(String product, List<Neighbour> list, Feed feed) {}
