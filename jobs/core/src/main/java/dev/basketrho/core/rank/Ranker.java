package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.Subtask;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Makes each product's similar products, substitutes and complements, in three steps that tasks divide among them:
 *
 * <ol>
 *   <li>{@link #profile} cuts each row of counts down to the pairs that matter;
 *   <li>{@link #embedAndScore} scores complements, and works towards a vector for each product;
 *   <li>{@link #selectLists} finishes the vectors, compares each product with all others, and makes the lists.
 * </ol>
 *
 * <p>A task holds its own rows, and some 10 kB for each eligible product. The work that grows with the square of the
 * products is divided; some that grows in proportion to them is repeated in each task.
 */
@Internal
public final class Ranker {
    /** Raised when the method changes, so that a restored job ranks afresh. */
    public static final int METHOD = 1;

    private static final int LEAST_PRODUCTS = 3;

    /** A catalog may have many more rare products than eligible ones, and their lists are less exact. */
    private static final int LONGEST_FALLBACK = 10;

    private Ranker() {}

    /** Profiles the products whose rows this task holds. Each product must be held by one task. */
    public static PartialRanking profile(Assortment assortment, CooccurrenceRows rows, Predicate<String> holds) {
        Profiler profiler = new Profiler(assortment, rows);
        List<RankableProduct> eligible = assortment.eligible();
        return new PartialRanking(
                assortment.totalCoPurchases(),
                IntStream.range(0, eligible.size())
                        .filter(product -> holds.test(eligible.get(product).id()))
                        .mapToObj(profiler::profile)
                        .toList(),
                assortment.rare().stream().filter(item -> holds.test(item.id())).toList(),
                List.of(),
                List.of());
    }

    public static PartialRanking embedAndScore(List<PartialRanking> parts, Subtask task) {
        Profiles profiles = profilesIn(parts);
        List<RankableProduct> rare = PartialRanking.join(parts, part -> part.rare).stream()
                .sorted(Comparator.comparing(RankableProduct::id))
                .toList();
        List<Spectrum.Strip> strips = List.of();
        List<Complements.Scored> complements = List.of();
        if (profiles.size() >= LEAST_PRODUCTS) {
            strips = List.of(Spectrum.strip(
                    Graph.ofBehaviour(profiles),
                    profiles.items().stream().map(RankableProduct::id).toList(),
                    task));
            complements = task.part(profiles.size())
                    .mapToObj(new Complements(profiles)::of)
                    .toList();
        }
        return new PartialRanking(
                parts.get(0).totalCoPurchases,
                task.part(profiles.size()).mapToObj(profiles::get).toList(),
                task.part(rare.size()).mapToObj(rare::get).toList(),
                strips,
                complements);
    }

    /** Gives lists of up to k for each of the task's products that is in scope, even if they are empty. */
    public static void selectLists(
            List<PartialRanking> parts, Subtask task, int k, Consumer<ProductRecommendations> out) {
        Profiles profiles = profilesIn(parts);
        int[] own = task.part(profiles.size())
                .filter(product -> profiles.get(product).item().inScope())
                .toArray();
        List<RankableProduct> allRare = PartialRanking.join(parts, part -> part.rare).stream()
                .filter(RankableProduct::inScope)
                .sorted(Comparator.comparing(RankableProduct::id))
                .toList();
        List<RankableProduct> rare =
                task.part(allRare.size()).mapToObj(allRare::get).toList();
        if (profiles.size() < LEAST_PRODUCTS) {
            Arrays.stream(own)
                    .forEach(product -> out.accept(ProductRecommendations.none(
                            profiles.get(product).item().id(), false)));
            rare.forEach(item -> out.accept(ProductRecommendations.none(item.id(), true)));
            return;
        }
        Cosines vectors = new Cosines(Spectrum.vectors(PartialRanking.join(parts, part -> part.strips)));
        List<Complements.Scored> complements = PartialRanking.join(parts, part -> part.complements).stream()
                .sorted(Comparator.comparingInt(Complements.Scored::product))
                .toList();
        Evidence evidence = new Evidence(profiles);
        ListMaker maker = new ListMaker(profiles, Substitutes.calibrated(evidence, vectors), complements::get, k);
        evidence.compare(own, vectors, product -> out.accept(maker.lists(product, Avoidance.of(product, profiles))));
        rare.forEach(item -> out.accept(fallback(item, evidence, maker)));
    }

    /** All the steps in one task. */
    public static void rank(Assortment assortment, CooccurrenceRows rows, int k, Consumer<ProductRecommendations> out) {
        selectLists(
                List.of(embedAndScore(List.of(profile(assortment, rows, id -> true)), Subtask.ALONE)),
                Subtask.ALONE,
                k,
                out);
    }

    /**
     * Lists for a few products until the next ranking, from their own rows, names and shelves alone.
     *
     * @param wanted products whose rows this task has, eligible or rare
     */
    public static void provisional(
            Assortment assortment,
            CooccurrenceRows rows,
            Set<String> wanted,
            int k,
            Consumer<ProductRecommendations> out) {
        Profiler profiler = new Profiler(assortment, rows);
        List<RankableProduct> eligible = assortment.eligible();
        Evidence labelsOnly = new Evidence(new Profiles(
                IntStream.range(0, eligible.size())
                        .mapToObj(product -> Profile.blank(product, eligible.get(product)))
                        .toList(),
                assortment.totalCoPurchases()));
        for (int product = 0; product < eligible.size(); product++) {
            if (wanted.contains(eligible.get(product).id())) {
                Evidence evidence = labelsOnly.with(profiler.profile(product));
                out.accept(provisionalMaker(evidence, k).lists(evidence.compareByOwnRow(product), Avoidance.NONE));
            }
        }
        ListMaker maker = provisionalMaker(labelsOnly, k);
        assortment.rare().stream()
                .filter(item -> wanted.contains(item.id()))
                .forEach(item -> out.accept(fallback(item, labelsOnly, maker)));
    }

    private static ListMaker provisionalMaker(Evidence evidence, int k) {
        return new ListMaker(
                evidence.profiles,
                Substitutes.onlySure(evidence),
                product -> Complements.fromOwnRow(evidence.profiles, product),
                k);
    }

    private static ProductRecommendations fallback(RankableProduct item, Evidence evidence, ListMaker maker) {
        return item.name().isEmpty() && item.description().equals(ProductDescription.NONE)
                ? ProductRecommendations.none(item.id(), true)
                : maker.lists(evidence.compareRare(item), Avoidance.NONE).first(LONGEST_FALLBACK);
    }

    private static Profiles profilesIn(List<PartialRanking> parts) {
        return new Profiles(PartialRanking.join(parts, part -> part.profiles), parts.get(0).totalCoPurchases);
    }
}
