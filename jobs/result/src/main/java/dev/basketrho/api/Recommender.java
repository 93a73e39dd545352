package dev.basketrho.api;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Api;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.ColdStartRanker;
import dev.basketrho.result.ProductSearch;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.source.LatestLists;
import dev.basketrho.result.source.ResultSource;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    private static final String BEST_SELLER = "best-seller";

    private static final int MOST_COLD_STARTS_KEPT = 10_000;

    private final Result result;
    private final Supplier<List<ResultProduct>> bestSellers;
    private final Supplier<ProductSearch> search;
    private final Supplier<ColdStartRanker> coldStart;
    /** A cold start compares the product with all others, so its lists are kept for the next request. */
    private final Map<String, ProductRecommendations> coldStarts = new ConcurrentHashMap<>();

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
        this.result = result;
        bestSellers = onFirstUse(result::bestSellers);
        search = onFirstUse(() -> new ProductSearch(bestSellers.get()));
        coldStart = onFirstUse(() -> coldStartRanker(result));
    }

    /** A server makes a recommender for each update, and most of those are never asked to search or to rank. */
    private static <T> Supplier<T> onFirstUse(Supplier<T> work) {
        Map<Boolean, T> done = new ConcurrentHashMap<>();
        return () -> done.computeIfAbsent(true, first -> work.get());
    }

    private static ColdStartRanker coldStartRanker(Result result) {
        return new ColdStartRanker(result.ids().stream()
                .map(result::product)
                .filter(product -> mayOffer(result, product))
                .map(product -> new ColdStartRanker.KnownProduct(
                        product.id(),
                        product.description(),
                        product.baskets(),
                        result.recommendationsOf(product.id()).complements()))
                .toList());
    }

    private static boolean mayOffer(Result result, ResultProduct product) {
        return result.listsOf(product.id()).isLearned() && result.isOffered(product);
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

    /** Where a product has lists and no substitute among them, none is made up. */
    public Optional<Answer> substitutes(String id, Filter filter) {
        return list(id, FeedKind.SUBSTITUTE, filter);
    }

    public Optional<Answer> complements(String id, Filter filter) {
        return list(id, FeedKind.COMPLEMENT, filter);
    }

    private Optional<Answer> list(String asked, FeedKind kind, Filter filter) {
        String id = result.currentId(asked);
        if (!result.knows(id)) {
            return Optional.empty();
        }
        ProductRecommendations lists = recommendationsOf(id);
        boolean isLearned = result.listsOf(id).isLearned();
        if (isLearned || !lists.get(kind).isEmpty() || (kind == FeedKind.SUBSTITUTE && !lists.isEmpty())) {
            return Optional.of(answer(lists.get(kind).stream(), isLearned, filter, List.of()));
        }
        return Optional.of(bestSellers(filter.excluding(Set.of(id)), List.of()));
    }

    /** A product that the job has given no lists, such as one that is new in the catalog, is ranked here by its name and shelf. */
    private ProductRecommendations recommendationsOf(String id) {
        ResultLists lists = result.listsOf(id);
        if (!lists.isEmpty()) {
            return lists.recommendations();
        } else if (coldStarts.size() >= MOST_COLD_STARTS_KEPT) {
            coldStarts.clear();
        }
        return coldStarts.computeIfAbsent(
                id, unranked -> coldStart.get().rank(id, result.product(id).description()));
    }

    /** Returns what to add to a cart, by the summed scores of its products' complements. With none, it returns the best-sellers. */
    public Answer forCart(Collection<String> ids, Filter filter) {
        Set<String> cart = new LinkedHashSet<>();
        ids.forEach(id -> cart.add(result.currentId(id)));
        List<String> unknown = cart.stream().filter(id -> !result.knows(id)).toList();
        Map<String, Recommendation> sums = new HashMap<>();
        boolean isLearned = false;
        for (String id : cart) {
            List<Recommendation> complements =
                    result.knows(id) ? recommendationsOf(id).complements() : List.of();
            complements.forEach(entry -> sums.merge(
                    entry.id(),
                    entry,
                    (sum, more) -> new Recommendation(
                            sum.id(), sum.score() + more.score(), sum.basis(), Recommendation.UNKNOWN, false)));
            isLearned |= !complements.isEmpty() && result.listsOf(id).isLearned();
        }
        return sums.isEmpty()
                ? bestSellers(filter.excluding(cart), unknown)
                : answer(
                        sums.values().stream().sorted(Recommendation.BEST_FIRST),
                        isLearned,
                        filter.excluding(cart),
                        unknown);
    }

    /** A best-seller's score is one over its rank. */
    private Answer bestSellers(Filter filter, List<String> unknown) {
        List<ResultProduct> ranked = bestSellers.get();
        List<Answer.Item> items = IntStream.range(0, ranked.size())
                .filter(rank -> mayOffer(result, ranked.get(rank)) && filter.admits(ranked.get(rank)))
                .limit(filter.limit)
                .mapToObj(rank ->
                        new Answer.Item(ranked.get(rank).id(), ranked.get(rank).name(), 1.0 / (rank + 1), BEST_SELLER))
                .toList();
        return new Answer(items, Answer.Source.BEST_SELLERS, unknown);
    }

    private Answer answer(Stream<Recommendation> entries, boolean isLearned, Filter filter, List<String> unknown) {
        List<Answer.Item> items = entries.filter(entry -> filter.admits(result.product(entry.id())))
                .limit(filter.limit)
                .map(entry -> new Answer.Item(
                        entry.id(),
                        nameOf(entry.id()),
                        entry.score(),
                        entry.basis().title()))
                .toList();
        return new Answer(items, isLearned ? Answer.Source.BASKETS : Answer.Source.NAME_AND_SHELF, unknown);
    }

    public Optional<Product> product(String id) {
        return Optional.of(result.currentId(id))
                .filter(result::knows)
                .map(result::product)
                .map(Recommender::describe);
    }

    /** By falling rho. None for a product in too few baskets. */
    public List<Related> related(String id, Filter filter) {
        return result.listsOf(result.currentId(id)).closest().stream()
                .filter(other -> filter.admits(result.product(other.id())))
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
     * first, then matches by name and then by id, each with the best-sellers first.
     */
    public List<Product> search(String words, Filter filter) {
        return search.get()
                .find(result.currentId(words))
                .map(ProductSearch.Match::product)
                .filter(filter::admits)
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
