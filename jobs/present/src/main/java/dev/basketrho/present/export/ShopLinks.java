package dev.basketrho.present.export;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each product's links to others, under the ids that a shop system can take. Best-sellers are never filled in. */
final class ShopLinks {
    private static final int MOST_SHOWN = 3;

    private final Result result;
    private final Function<String, Optional<String>> theirId;

    /** {@code theirId} is empty for a product that has to be left out, for the reason given. */
    ShopLinks(Result result, Function<String, Optional<String>> theirId, String reason, Consumer<String> warnings) {
        this.result = result;
        this.theirId = theirId;
        List<String> leftOut =
                withLists().filter(id -> theirId.apply(id).isEmpty()).toList();
        String examples = leftOut.stream().limit(MOST_SHOWN).map(Excerpt::of).collect(Collectors.joining(", "));
        if (products().isEmpty()) {
            throw new BadInputException(
                    "No product can be exported (for example, " + examples + "), because " + reason);
        } else if (!leftOut.isEmpty()) {
            warnings.accept(
                    leftOut.size() + " of the products are left out, such as " + examples + ", because " + reason);
        }
    }

    private Stream<String> withLists() {
        return result.ids().stream().filter(id -> !result.listsOf(id).isEmpty());
    }

    /** By our ids. */
    List<String> products() {
        return withLists().filter(id -> theirId.apply(id).isPresent()).toList();
    }

    /** These lists in turn, by their ids, each product once and never the product itself. */
    List<String> of(String product, int limit, FeedKind... kinds) {
        return of(product, limit, Set.of(), kinds);
    }

    /** The same without some of the shop system's ids. */
    List<String> of(String product, int limit, Set<String> leftOut, FeedKind... kinds) {
        ProductRecommendations lists = result.recommendationsOf(product);
        // What is to be added to the basket is no alternative, however alike.
        Set<String> complements = List.of(kinds).contains(FeedKind.COMPLEMENT)
                ? Set.of()
                : lists.complements().stream()
                        .limit(limit)
                        .map(Recommendation::id)
                        .collect(Collectors.toSet());
        return Stream.of(kinds)
                .flatMap(kind -> lists.get(kind).stream())
                .filter(entry -> !complements.contains(entry.id()))
                .flatMap(entry -> theirId.apply(entry.id()).stream())
                .filter(other ->
                        !leftOut.contains(other) && !theirId.apply(product).equals(Optional.of(other)))
                .distinct()
                .limit(limit)
                .toList();
    }
}
