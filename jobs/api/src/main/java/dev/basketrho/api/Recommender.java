package dev.basketrho.api;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Api;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.lookup.Collected;
import dev.basketrho.lookup.Directory;
import dev.basketrho.lookup.ListSource;
import dev.basketrho.lookup.Lists;
import dev.basketrho.lookup.Snapshot;
import dev.basketrho.stream.kafka.KafkaClients;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private final Snapshot snapshot;

    /** A product that is close by rho. The relation is {@code substitute}, {@code complement} or {@code unclear}. */
    public record Related(String productId, String name, double rho, String relation) {}

    /** Takes the stream's records, in any order. It may go on after {@link #build}. Not thread-safe. */
    public static final class Builder {
        private final Collected collected = new Collected(false);
        private Directory directory = Directory.EMPTY;

        private Builder() {}

        public Builder add(RelatedProducts record) {
            collected.add(record);
            return this;
        }

        public Builder add(FallbackLists record) {
            collected.add(record);
            return this;
        }

        /** The records have no names or categories. */
        public Builder catalog(Collection<Product> products) {
            directory = new Directory(Product.describe(products), Map.of());
            return this;
        }

        public Recommender build() {
            return new Recommender(collected.snapshot(directory));
        }
    }

    @Internal
    public Recommender(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Reads the output folder of {@code run}, {@code stream} or {@code analyze}, as it is now. */
    public static Recommender read(String folder) throws IOException, InterruptedException {
        try (ListSource source = ListSource.of(folder, new KafkaClients(Map.of()), fault -> {
            throw new BadInputException(fault);
        })) {
            return new Recommender(source.catchUp().orElseThrow());
        }
    }

    /** The lists reflect the baskets before this. Empty before the first window. */
    public Optional<Instant> asOf() {
        return Optional.ofNullable(snapshot.asOf());
    }

    /** Empty if the id is not known, here and below. */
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

    private Optional<Answer> list(String id, FeedKind kind, Filter filter) {
        if (!snapshot.knows(id)) {
            return Optional.empty();
        }
        Lists lists = snapshot.best(id);
        boolean isLearned = !snapshot.learned(id).isEmpty();
        if (isLearned || !lists.get(kind).isEmpty() || (kind == FeedKind.SUBSTITUTE && !lists.isEmpty())) {
            return Optional.of(answer(
                    lists.get(kind).stream(),
                    isLearned ? Answer.Source.BASKETS : Answer.Source.NAME_AND_SHELF,
                    filter,
                    List.of()));
        }
        return Optional.of(answer(bestSellers(), Answer.Source.BEST_SELLERS, filter.excluding(Set.of(id)), List.of()));
    }

    /** What to add, by the sum of the scores in the complements of the cart's products. With none, the best-sellers. */
    public Answer forCart(Collection<String> ids, Filter filter) {
        Set<String> cart = new LinkedHashSet<>(ids);
        List<String> unknown = cart.stream().filter(id -> !snapshot.knows(id)).toList();
        List<String> known = cart.stream().filter(snapshot::knows).toList();
        List<Lists.Entry> entries = known.stream()
                .flatMap(id -> snapshot.best(id).complements().stream())
                .toList();
        if (entries.isEmpty()) {
            return answer(bestSellers(), Answer.Source.BEST_SELLERS, filter.excluding(cart), unknown);
        }
        boolean isLearned = known.stream()
                .anyMatch(id -> !snapshot.learned(id).complements().isEmpty());
        return answer(
                Lists.summed(entries.stream()),
                isLearned ? Answer.Source.BASKETS : Answer.Source.NAME_AND_SHELF,
                filter.excluding(cart),
                unknown);
    }

    /** Their score is one over their rank. */
    private Stream<Lists.Entry> bestSellers() {
        List<String> ranked = snapshot.bestSellers();
        return IntStream.range(0, ranked.size())
                .filter(rank -> !snapshot.learned(ranked.get(rank)).isEmpty())
                .mapToObj(rank -> new Lists.Entry(ranked.get(rank), 1.0 / (rank + 1), BEST_SELLER));
    }

    private Answer answer(Stream<Lists.Entry> entries, Answer.Source source, Filter filter, List<String> unknown) {
        return new Answer(
                entries.filter(entry -> filter.admits(entry.id(), snapshot.directory()))
                        .limit(filter.limit)
                        .map(entry -> new Answer.Item(entry.id(), nameOf(entry.id()), entry.score(), entry.basis()))
                        .toList(),
                source,
                unknown);
    }

    public Optional<Product> product(String id) {
        return Optional.of(id).filter(snapshot::knows).map(this::describe);
    }

    /** By falling rho. None for a product in too few baskets. */
    public List<Related> related(String id, Filter filter) {
        return snapshot.learned(id).closest().stream()
                .filter(other -> filter.admits(other.id(), snapshot.directory()))
                .limit(filter.limit)
                .map(other -> new Related(other.id(), nameOf(other.id()), other.rho(), other.relation()))
                .toList();
    }

    /** The products with all the words in their id or name, without regard to case and accents. An exact match comes first, and then the best-sellers. */
    public List<Product> search(String words, Filter filter) {
        return snapshot.search(words)
                .filter(id -> filter.admits(id, snapshot.directory()))
                .limit(filter.limit)
                .map(this::describe)
                .toList();
    }

    private Product describe(String id) {
        ProductDescription labels = snapshot.directory().labelsOf(id);
        return new Product(
                id,
                labels.name(),
                labels.category(),
                labels.subcategory(),
                snapshot.directory().basketsOf(id));
    }

    private String nameOf(String id) {
        return snapshot.directory().labelsOf(id).name();
    }
}
