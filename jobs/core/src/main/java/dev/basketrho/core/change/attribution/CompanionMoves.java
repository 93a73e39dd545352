package dev.basketrho.core.change.attribution;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.detection.PairRateShift;
import dev.basketrho.core.change.detection.ShopWideTrend;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.change.history.Vectors;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the companions, and the groups of them, that a product with a shifted companion mix has gained or lost. */
final class CompanionMoves {
    private static final int MAX_SHELVES = 2;
    private static final int MAX_EXAMPLES = 3;
    private static final int MAX_REMEMBERED = 100;

    /** A shelf is named only if its share of the companions has moved by this z-score, and by this difference. */
    private static final double MIN_SHELF_Z = 3;

    private static final double MIN_SHELF_DIFFERENCE = 0.015;

    /** A companion's baskets with the product. The alignment is the cosine of its vector with the product's shift. */
    record Count(int companion, String id, int before, int after, double alignment) {}

    private final List<Count> counts;
    private final double totalBefore;
    private final double totalAfter;

    /** Counts the companions that the shift was measured by: those that are neither explained nor volatile. */
    CompanionMoves(ProductBaskets baskets, ShopWideTrend trend, double[] shift, BitSet explained, ShopSnapshot shop) {
        Int2IntOpenHashMap before = baskets.companionCounts(step -> step < trend.split);
        Int2IntOpenHashMap after = baskets.companionCounts(step -> step >= trend.split);
        counts = IntStream.concat(before.keySet().intStream(), after.keySet().intStream())
                .sorted()
                .distinct()
                .filter(other -> !explained.get(other) && !trend.isVolatile(other))
                .mapToObj(other -> {
                    double alignment = Vectors.cosine(ProductEmbedding.vectorOf(shop.vectors(), other), shift);
                    return new Count(other, shop.ids().get(other), before.get(other), after.get(other), alignment);
                })
                .toList();
        totalBefore = sum(counts, Count::before);
        totalAfter = sum(counts, Count::after);
    }

    /** Returns the companion that moved most in either direction, or -1 if none moved. */
    int strongest() {
        return counts.stream()
                .filter(count -> Math.abs(zScore(count)) > 0)
                .max(Comparator.comparingDouble(count -> Math.abs(zScore(count))))
                .map(Count::companion)
                .orElse(-1);
    }

    /** Returns the companions that were gained and lost most clearly, up to a number of each, the clearest first. */
    Stream<Count> clearest(int each) {
        return Stream.concat(moved(counts, 1).limit(each), moved(counts, -1).limit(each))
                .sorted(Comparator.comparingDouble(count -> -Math.abs(zScore(count))));
    }

    /** Returns the ids of the companions that were gained, or lost, and whose vectors agree with that. */
    Set<String> toRemember(boolean gained) {
        return moved(counts, gained ? 1 : -1)
                .filter(count -> (count.alignment > 0) == gained)
                .limit(MAX_REMEMBERED)
                .map(Count::id)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the shelves that were gained, or lost, the clearest first, or else a group of similar products. */
    List<Change.Group> groups(boolean gained, Function<String, ProductDescription> descriptionOf) {
        int sign = gained ? 1 : -1;
        Map<String, List<Count>> byShelf = counts.stream()
                .collect(Collectors.groupingBy(
                        count -> Shelf.of(descriptionOf.apply(count.id)).key(), TreeMap::new, Collectors.toList()));
        byShelf.remove("");
        Function<List<Count>, String> nameOf =
                shelf -> descriptionOf.apply(shelf.get(0).id).shelf();
        List<Change.Group> shelves = byShelf.values().stream()
                .filter(shelf -> hasClearlyMoved(shelf, sign))
                .sorted(Comparator.comparingDouble((List<Count> shelf) -> -sign * zScore(shelf))
                        .thenComparing(nameOf))
                .limit(MAX_SHELVES)
                .map(shelf -> group(nameOf.apply(shelf), shelf, sign))
                .toList();
        return shelves.isEmpty() ? similarProducts(sign) : shelves;
    }

    /** Among a hundred shelves some move by chance, but seldom one whose products also lie along the shift. */
    private boolean hasClearlyMoved(List<Count> shelf, int sign) {
        double difference = sum(shelf, Count::after) / totalAfter - sum(shelf, Count::before) / totalBefore;
        return sign * zScore(shelf) >= MIN_SHELF_Z
                && sign * difference >= MIN_SHELF_DIFFERENCE
                && sign * sum(shelf, count -> count.alignment * (count.before + count.after)) > 0;
    }

    /** Groups the companions that are best aligned with the shift, as many as give the highest z-score together. */
    private List<Change.Group> similarProducts(int sign) {
        List<Count> aligned = counts.stream()
                .filter(count -> sign * count.alignment > 0)
                .sorted(Comparator.comparingDouble(count -> -sign * count.alignment))
                .toList();
        int taken = 0;
        double highest = 0;
        for (int i = 0, before = 0, after = 0; i < aligned.size(); i++) {
            before += aligned.get(i).before;
            after += aligned.get(i).after;
            if (sign * zScore(before, after) > highest) {
                highest = sign * zScore(before, after);
                taken = i + 1;
            }
        }
        return taken == 0 ? List.of() : List.of(group("", aligned.subList(0, taken), sign));
    }

    private Change.Group group(String shelf, List<Count> members, int sign) {
        List<String> examples = moved(members, sign)
                .sorted(Comparator.comparingDouble(count -> -count.alignment * zScore(count)))
                .limit(MAX_EXAMPLES)
                .map(Count::id)
                .toList();
        double before = sum(members, Count::before) / totalBefore;
        return new Change.Group(shelf, before, sum(members, Count::after) / totalAfter, sign > 0, examples);
    }

    /** Returns the companions that were gained (sign 1) or lost (sign -1), the clearest first. */
    private Stream<Count> moved(List<Count> among, int sign) {
        return among.stream()
                .filter(count -> sign * zScore(count) > 0)
                .sorted(Comparator.comparingDouble(count -> -sign * zScore(count)));
    }

    double zScore(Count count) {
        return zScore(count.before, count.after);
    }

    private double zScore(List<Count> group) {
        return zScore((int) sum(group, Count::before), (int) sum(group, Count::after));
    }

    /** Returns the signed root of the likelihood-ratio statistic for a count against the totals. A gain is positive. */
    private double zScore(int before, int after) {
        double odds = totalAfter / totalBefore;
        double logRatio = PairRateShift.logLikelihoodRatio(after, before + after, odds, odds);
        return Math.signum(after - odds * before) * Math.sqrt(2 * Math.max(0, logRatio));
    }

    private static double sum(List<Count> group, ToDoubleFunction<Count> value) {
        return group.stream().mapToDouble(value).sum();
    }
}
