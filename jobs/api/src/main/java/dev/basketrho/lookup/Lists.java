package dev.basketrho.lookup;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.FallbackProduct;
import dev.basketrho.avro.ListBasis;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.ScoredProduct;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One product's lists.
 *
 * @param windowEnd in epoch milliseconds
 */
@Internal
public record Lists(
        long windowEnd, List<Near> closest, List<Entry> similar, List<Entry> substitutes, List<Entry> complements) {
    /** Records of 0.1.0 give none, and their lists rest on this. */
    static final String PLAIN_BASIS = Basis.BEHAVIOUR.title();

    static final Lists NONE = new Lists(Long.MIN_VALUE, List.of(), List.of(), List.of(), List.of());

    /** An entry of a list. Its texts are interned, as each stands on many lists. */
    public record Entry(String id, double score, String basis) {
        public Entry {
            id = id.intern();
            basis = basis.intern();
        }
    }

    /** A product that is close by rho. */
    public record Near(String id, double rho, String relation) {
        public Near {
            id = id.intern();
            relation = relation.intern();
        }
    }

    static Lists of(RelatedProducts record) {
        ListBasis basis = record.getBasis();
        return new Lists(
                record.getWindowEnd().toEpochMilli(),
                record.getRelated().stream()
                        .map(other -> new Near(
                                other.getProductId(),
                                other.getRho(),
                                other.getRelation().name()))
                        .toList(),
                entries(record.getSimilar(), basis.getSimilar()),
                entries(record.getSubstitutes(), basis.getSubstitutes()),
                entries(record.getComplements(), basis.getComplements()));
    }

    private static List<Entry> entries(List<ScoredProduct> list, List<String> bases) {
        return IntStream.range(0, list.size())
                .mapToObj(at -> new Entry(
                        list.get(at).getProductId(),
                        list.get(at).getScore(),
                        at < bases.size() ? bases.get(at) : PLAIN_BASIS))
                .toList();
    }

    static Lists of(FallbackLists record) {
        return new Lists(
                record.getWindowEnd().toEpochMilli(),
                List.of(),
                entries(record.getSimilar()),
                entries(record.getSubstitutes()),
                entries(record.getComplements()));
    }

    private static List<Entry> entries(List<FallbackProduct> list) {
        return list.stream()
                .map(other -> new Entry(other.getProductId(), other.getScore(), other.getBasis()))
                .toList();
    }

    public List<Entry> get(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> similar;
            case SUBSTITUTE -> substitutes;
            case COMPLEMENT -> complements;
        };
    }

    /** Empty lists withdraw a product. */
    public boolean isEmpty() {
        return closest.isEmpty() && similar.isEmpty() && substitutes.isEmpty() && complements.isEmpty();
    }

    /** Each product once, by falling sum and then by id. It keeps the basis of its first entry. */
    public static Stream<Entry> summed(Stream<Entry> entries) {
        Map<String, Entry> sums = new HashMap<>();
        entries.forEach(entry ->
                sums.merge(entry.id, entry, (sum, more) -> new Entry(sum.id, sum.score + more.score, sum.basis)));
        return sums.values().stream()
                .sorted(Comparator.<Entry>comparingDouble(entry -> -entry.score).thenComparing(Entry::id));
    }
}
