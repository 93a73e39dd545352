package dev.basketrho.result.source;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.FallbackProduct;
import dev.basketrho.avro.ListBasis;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.ScoredProduct;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.RecordReader;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Collects the streaming job's records, and keeps each product's latest lists. It is not thread-safe. */
@Internal
public final class LatestLists {
    private record Dated(ListVersion version, ResultLists lists) {}

    private final Map<String, Dated> learned = new HashMap<>();
    private final Map<String, Dated> fallbacks = new HashMap<>();
    private final boolean arriveInOrder;

    /** If the records arrive in order, a product's last one wins. Otherwise the later {@link ListVersion} wins, and among equals the last. */
    public LatestLists(boolean arriveInOrder) {
        this.arriveInOrder = arriveInOrder;
    }

    /** Adds a {@link RelatedProducts} or a {@link FallbackLists}. */
    public void add(SpecificRecord record) {
        if (record instanceof RelatedProducts related) {
            keep(learned, new Dated(ListVersion.of(related), listsOf(related)));
        } else if (record instanceof FallbackLists rare) {
            ProductRecommendations lists = new ProductRecommendations(
                    rare.getProductId(),
                    true,
                    entries(rare.getSimilar()),
                    entries(rare.getSubstitutes()),
                    entries(rare.getComplements()),
                    List.of(),
                    Availability.of(rare.getNotOffered(), rare.getReplacedBy()));
            keep(fallbacks, new Dated(ListVersion.of(rare), new ResultLists(List.of(), Map.of(), lists)));
        }
    }

    private void keep(Map<String, Dated> latest, Dated added) {
        latest.merge(
                added.version.product(),
                added,
                (before, now) -> arriveInOrder || ListVersion.EARLIEST_FIRST.compare(now.version, before.version) >= 0
                        ? now
                        : before);
    }

    /** Whether the records are from a job that began with no savepoint, as far as their run numbers tell. */
    boolean areOfFirstRun() {
        return learned.values().stream().allMatch(dated -> dated.version.run() <= 1);
    }

    /** Forgets a product's record of one kind. */
    public void remove(RecordReader<?> kind, String product) {
        (kind.equals(RecordReader.FALLBACKS) ? fallbacks : learned).remove(product);
    }

    /** Returns the lists as they are now. A product's fallback counts only while it has no lists from its own baskets. */
    public Result toResult(Map<String, ResultProduct> products) {
        Map<String, ResultLists> lists = new HashMap<>();
        fallbacks.forEach((id, dated) -> lists.put(id, dated.lists));
        learned.forEach((id, dated) -> lists.merge(id, dated.lists, (fallback, own) -> own.isEmpty() ? fallback : own));
        // The time comes from the records that are in force, so it goes back when a job is rewound.
        Instant asOf = Stream.concat(learned.values().stream(), fallbacks.values().stream())
                .map(dated -> dated.version.windowEnd())
                .max(Comparator.naturalOrder())
                .orElse(null);
        return new Result(products, lists, List.of(), asOf, Optional.empty(), Optional.empty());
    }

    /** The records do not say how many baskets two products share. */
    private static ResultLists listsOf(RelatedProducts record) {
        List<Neighbour> closest = record.getRelated().stream()
                .map(other -> new Neighbour(
                        other.getProductId().intern(),
                        other.getRho(),
                        Recommendation.UNKNOWN,
                        PairRelation.valueOf(other.getRelation().name().toUpperCase(Locale.ROOT))))
                .toList();
        ListBasis basis = record.getBasis();
        return new ResultLists(
                closest,
                Map.of(),
                new ProductRecommendations(
                        record.getProductId(),
                        false,
                        entries(record.getSimilar(), basis.getSimilar()),
                        entries(record.getSubstitutes(), basis.getSubstitutes()),
                        entries(record.getComplements(), basis.getComplements()),
                        List.of(),
                        Availability.of(record.getNotOffered(), null)));
    }

    private static List<Recommendation> entries(List<ScoredProduct> list, List<String> bases) {
        return IntStream.range(0, list.size())
                .mapToObj(at -> entry(
                        list.get(at).getProductId(), list.get(at).getScore(), at < bases.size() ? bases.get(at) : ""))
                .toList();
    }

    private static List<Recommendation> entries(List<FallbackProduct> list) {
        return list.stream()
                .map(other -> entry(other.getProductId(), other.getScore(), other.getBasis()))
                .toList();
    }

    /** Each id stands on many lists, so all of them share one string. */
    private static Recommendation entry(String id, double score, String basis) {
        return new Recommendation(id.intern(), score, Basis.withTitle(basis), Recommendation.UNKNOWN, false);
    }
}
