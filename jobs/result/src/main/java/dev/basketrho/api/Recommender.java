package dev.basketrho.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Api;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Lazy;
import dev.basketrho.result.Overrides;
import dev.basketrho.result.ProductSearch;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.Staples;
import dev.basketrho.result.source.LatestLists;
import dev.basketrho.result.source.ResultSource;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Answers from the lists of one moment, as {@code basketrho serve} does. It never changes, and any thread may ask it.
 *
 * <pre>{@code
 * Recommender lists = Recommender.read("results");
 * Answer answer = lists.forCart(List.of("10001", "10020"), Filter.DEFAULT.limit(3));
 * }</pre>
 */
@Api
public final class Recommender {
    /** Each of them costs a pass over all the products. */
    private static final int MOST_CART_PRODUCTS_FOR_TOP_UP = 10;

    private final Result result;
    private final MustMatch mustMatch;
    private final Overrides overrides;

    // A server makes a recommender for each update, and many of those are never asked to search or to rank.
    private final Lazy<List<ResultProduct>> bestSellers;
    private final Lazy<ProductSearch> search;
    private final Lazy<FallbackRanking> fallbacks;
    private final Lazy<Set<String>> staples;

    /** A product that is close by rho. The relation is {@code substitute}, {@code complement} or {@code unclear}. */
    public record Related(String productId, String name, double rho, String relation) {}

    /** Takes the stream's records, in any order. It may go on after {@link #build}. Not thread-safe. */
    public static final class Builder {
        private final LatestLists lists = new LatestLists(false);
        private Map<String, ResultProduct> catalog = Map.of();

        private Builder() {}

        public Builder add(RelatedProducts record) {
            lists.add(record);
            return this;
        }

        public Builder add(FallbackLists record) {
            lists.add(record);
            return this;
        }

        /** The records have no names or categories. */
        public Builder catalog(Collection<Product> products) {
            catalog = Product.describe(products).entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            product -> ResultProduct.described(product.getKey(), product.getValue())));
            return this;
        }

        public Recommender build() {
            return new Recommender(lists.toResult(catalog));
        }
    }

    @Internal
    public Recommender(Result result) {
        this(
                result,
                new MustMatch(result.summary().stream()
                        .flatMap(summary ->
                                summary.json().at("/settings/must_match").valueStream())
                        .map(JsonNode::asText)
                        .toList()));
    }

    /** Makes a recommender whose substitutes match in these columns, whatever the result's own setting is. */
    @Internal
    public Recommender(Result result, MustMatch mustMatch) {
        this.result = result;
        this.mustMatch = mustMatch;
        overrides = Overrides.NONE;
        bestSellers = new Lazy<>(result::bestSellers);
        search = new Lazy<>(() -> new ProductSearch(bestSellers.get()));
        fallbacks = new Lazy<>(() -> new FallbackRanking(result, mustMatch));
        staples = new Lazy<>(() -> Staples.of(result));
    }

    private Recommender(Recommender same, Overrides overrides) {
        this.overrides = overrides;
        result = same.result;
        mustMatch = same.mustMatch;
        bestSellers = same.bestSellers;
        search = same.search;
        fallbacks = same.fallbacks;
        staples = same.staples;
    }

    /** Returns a recommender for the same lists that follows these rules, and no earlier ones. */
    @Internal
    public Recommender overriddenBy(List<Overrides.Rule> rules) {
        return new Recommender(this, Overrides.of(rules, result));
    }

    /** Builds the indexes for filtered lists that an earlier recommender has needed, so that no shopper waits for them. */
    @Internal
    public void prepareLike(Recommender earlier) {
        fallbacks.prepareIfUsed(earlier.fallbacks);
        staples.prepareIfUsed(earlier.staples);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads the output folder of {@code run}, {@code stream} or {@code analyze}, as it is now. A folder on a remote store
     * needs basketrho-api on the class path, and a local one only basketrho-result.
     */
    public static Recommender read(String folder) throws IOException, InterruptedException {
        try (ResultSource source = ResultSource.open(folder, fault -> {
            throw new BadInputException(fault);
        })) {
            return new Recommender(source.catchUp().orElseThrow());
        }
    }

    /** The lists reflect the baskets before this. Empty before the first window. */
    public Optional<Instant> asOf() {
        return Optional.ofNullable(result.asOf());
    }

    /** Empty if the id is not known, here and below. An id that the catalog has replaced stands for its successor. */
    public Optional<Answer> similar(String id, Filter filter) {
        return list(id, FeedKind.SIMILAR, filter);
    }

    /**
     * Where a product has no substitute, none is made up, and best-sellers never stand in. The list is {@linkplain Filter#topUp
     * topped up} only if the filter names the categories to keep.
     */
    public Optional<Answer> substitutes(String id, Filter filter) {
        return list(id, FeedKind.SUBSTITUTE, filter);
    }

    public Optional<Answer> complements(String id, Filter filter) {
        return list(id, FeedKind.COMPLEMENT, filter);
    }

    @Internal
    public Optional<Answer> list(String asked, FeedKind kind, Filter filter) {
        String id = result.currentId(asked);
        if (!result.knows(id)) {
            return Optional.empty();
        }
        List<Recommendation> entries = recommendationsOf(id).get(kind);
        boolean isLearned = result.listsOf(id).isLearned();
        Selection selection = select(Set.of(id), kind, filter);
        if (entries.isEmpty() && !isLearned && kind != FeedKind.SUBSTITUTE) {
            return Optional.of(bestSellers(selection, List.of()));
        }
        selection.addList(kind == FeedKind.SUBSTITUTE ? matching(id, entries) : entries);
        // A shop may put a substitute in the place of a sold-out product without asking, and a name is too little
        // evidence for that.
        if (kind != FeedKind.SUBSTITUTE || !filter.categories.isEmpty()) {
            selection.topUp(admitted -> fallbacks.get().among(admitted, id, kind));
        }
        return Optional.of(new Answer(selection.items(), sourceOf(isLearned), List.of()));
    }

    /** The lists may have been made with other columns to match, or with an older catalog. */
    private List<Recommendation> matching(String id, List<Recommendation> substitutes) {
        Map<String, String> required = mustMatch.valuesOf(result.product(id).description());
        return required.isEmpty()
                ? substitutes
                : substitutes.stream()
                        .filter(other -> MustMatch.agree(
                                required,
                                mustMatch.valuesOf(result.product(other.id()).description())))
                        .toList();
    }

    private ProductRecommendations recommendationsOf(String id) {
        ResultLists lists = result.listsOf(id);
        return lists.isEmpty() ? fallbacks.get().listsOf(id) : lists.recommendations();
    }

    private Selection select(Set<String> products, FeedKind kind, Filter given) {
        Filter filter = given.excluding(overrides.blocked(products, kind));
        if (kind == FeedKind.COMPLEMENT && !filter.staples) {
            filter = filter.excluding(staples.get());
        }
        return new Selection(result, filter, products, overrides.pinned(products, kind));
    }

    /** Returns what to add to a cart, by the summed scores of its products' complements. With none, it returns the best-sellers. */
    public Answer forCart(Collection<String> ids, Filter filter) {
        Set<String> cart = new LinkedHashSet<>();
        Set<String> unknown = new LinkedHashSet<>();
        for (String asked : ids) {
            String id = result.currentId(asked);
            (result.knows(id) ? cart : unknown).add(id);
        }
        List<List<Recommendation>> lists = new ArrayList<>();
        boolean isLearned = false;
        for (String id : cart) {
            List<Recommendation> complements = recommendationsOf(id).complements();
            lists.add(complements);
            isLearned =
                    isLearned || (!complements.isEmpty() && result.listsOf(id).isLearned());
        }
        List<Recommendation> sums = summed(lists);
        // A list may name an id that has no record of its own.
        Selection selection = select(cart, FeedKind.COMPLEMENT, filter.excluding(unknown));
        if (sums.isEmpty()) {
            return bestSellers(selection, List.copyOf(unknown));
        }
        selection.addList(sums);
        selection.topUp(admitted -> summed(cart.stream()
                .limit(MOST_CART_PRODUCTS_FOR_TOP_UP)
                .map(id -> fallbacks.get().among(admitted, id, FeedKind.COMPLEMENT))
                .toList()));
        return new Answer(selection.items(), sourceOf(isLearned), List.copyOf(unknown));
    }

    private static List<Recommendation> summed(List<List<Recommendation>> lists) {
        Map<String, Recommendation> sums = new HashMap<>(128);
        for (List<Recommendation> list : lists) {
            for (Recommendation entry : list) {
                sums.merge(
                        entry.id(),
                        entry,
                        (sum, more) -> new Recommendation(
                                sum.id(),
                                sum.score() + more.score(),
                                basisOfSum(sum.basis(), more.basis()),
                                Recommendation.UNKNOWN,
                                false));
            }
        }
        List<Recommendation> ranked = new ArrayList<>(sums.values());
        ranked.sort(Recommendation.BEST_FIRST);
        return ranked;
    }

    /** A cart's complement counts as borrowed only if it is borrowed for each of the cart's products that list it. */
    private static Basis basisOfSum(Basis first, Basis later) {
        return first.includes(Basis.BORROWED) && !later.includes(Basis.BORROWED) ? later : first;
    }

    private Answer bestSellers(Selection selection, List<String> unknown) {
        selection.addBestSellers(bestSellers.get(), product -> FallbackRanking.mayOffer(result, product));
        return new Answer(selection.items(), Answer.Source.BEST_SELLERS, unknown);
    }

    private static Answer.Source sourceOf(boolean isLearned) {
        return isLearned ? Answer.Source.BASKETS : Answer.Source.NAME_AND_SHELF;
    }

    /** Whether the product is a complement of so many others that it says little about any of them. docs/serve.md has the rule. */
    public boolean isStaple(String id) {
        return staples.get().contains(result.currentId(id));
    }

    public Optional<Product> product(String id) {
        return Optional.of(result.currentId(id))
                .filter(result::knows)
                .map(result::product)
                .map(Recommender::describe);
    }

    /** By falling rho. None for a product in too few baskets. */
    public List<Related> related(String id, Filter filter) {
        ShelfQuota shelves = new ShelfQuota(filter);
        return result.listsOf(result.currentId(id)).closest().stream()
                .filter(other -> filter.admits(result.product(other.id())) && shelves.take(result.product(other.id())))
                .limit(filter.limit)
                .map(other -> new Related(
                        other.id(),
                        nameOf(other.id()),
                        other.rho(),
                        other.relation().title()))
                .toList();
    }

    /**
     * Returns the products with all the words in their name or id, without regard to case and accents. An exact match comes
     * first, then matches of whole words, of the starts of words, anywhere in the name and in the id, each with the best-sellers first.
     */
    public List<Product> search(String words, Filter filter) {
        ShelfQuota shelves = new ShelfQuota(filter);
        return search.get()
                .find(result.currentId(words))
                .map(ProductSearch.Match::product)
                .filter(product -> filter.admits(product) && shelves.take(product))
                .limit(filter.limit)
                .map(Recommender::describe)
                .toList();
    }

    private static Product describe(ResultProduct product) {
        return new Product(
                product.id(), product.name(), product.category(), product.subcategory(), product.basketsIfKnown());
    }

    private String nameOf(String id) {
        return result.product(id).name();
    }
}
