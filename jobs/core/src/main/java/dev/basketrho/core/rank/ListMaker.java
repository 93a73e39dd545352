package dev.basketrho.core.rank;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns one product's comparison into its three lists. */
final class ListMaker {
    private static final int CANDIDATES = 40;
    private static final int NEAREST = 15;
    private static final double LEAST_LIKENESS = 0.05;

    /** A complement keeps its whole score from this many times chance. */
    private static final double FULL_LIFT = 1.25;

    /** A product borrows complements from this many that are like it, and the more so the fewer baskets it has. */
    private static final int LENDERS = 10;

    private static final double BASKETS_FOR_HALF = 50;

    /** Among rare products' equally alike candidates, the best-seller is the safer offer. */
    private static final double FOR_SALES = 0.005;

    private final Profiles profiles;
    private final Substitutes substitutes;
    private final IntFunction<Complements.Scored> complements;
    private final int k;

    ListMaker(Profiles profiles, Substitutes substitutes, IntFunction<Complements.Scored> complements, int k) {
        this.profiles = profiles;
        this.substitutes = substitutes;
        this.complements = complements;
        this.k = k;
    }

    ProductRecommendations lists(Comparison own, Avoidance avoidance) {
        int[] alike = mostAlike(own, avoidance, profiles, k);
        List<Recommendation> instead = substitutes.among(own, avoidance, alike);
        return new ProductRecommendations(
                        own.item().id(),
                        own.isRare(),
                        similar(own, avoidance, alike),
                        instead,
                        complements(own, avoidance, alike, instead),
                        own.isRare() ? List.of() : nearest(own, avoidance))
                .first(k);
    }

    /** The candidates for its lists, best first. */
    static int[] mostAlike(Comparison own, Avoidance avoidance, Profiles profiles, int atLeast) {
        Best best = new Best(Math.max(CANDIDATES, atLeast), LEAST_LIKENESS);
        for (int other = 0; other < profiles.size(); other++) {
            double likeness = own.likeness(other);
            if (likeness > LEAST_LIKENESS && likeness + FOR_SALES > best.floor() && mayOffer(own, other, profiles)) {
                best.offer(other, likeness + forSales(own, other, profiles));
            }
        }
        return IntStream.concat(
                        Arrays.stream(best.products()),
                        avoidance.avoided().intStream().filter(other -> mayOffer(own, other, profiles)))
                .distinct()
                .toArray();
    }

    private static double forSales(Comparison own, int other, Profiles profiles) {
        double baskets = profiles.baskets(other);
        return own.isRare() ? FOR_SALES * baskets / (baskets + BASKETS_FOR_HALF) : 0;
    }

    private static boolean mayOffer(Comparison own, int other, Profiles profiles) {
        return other != own.number() && profiles.mayBeOffered(other);
    }

    static Recommendation offer(Comparison own, int other, double score, Basis basis, boolean sure, Profiles profiles) {
        return new Recommendation(
                profiles.get(other).item().id(),
                score + forSales(own, other, profiles),
                basis,
                own.isRare() ? Recommendation.UNKNOWN : profiles.shared(own.number(), other),
                sure);
    }

    private double forAvoided(Comparison own, Avoidance avoidance, int other) {
        return substitutes.isAvoided(own, avoidance, other) ? Substitutes.FOR_AVOIDED : 0;
    }

    private List<Recommendation> similar(Comparison own, Avoidance avoidance, int[] alike) {
        return Arrays.stream(alike)
                .mapToObj(other -> offer(
                        own,
                        other,
                        own.likeness(other) + forAvoided(own, avoidance, other),
                        substitutes.basis(own, avoidance, other),
                        false,
                        profiles))
                .sorted(Recommendation.BEST_FIRST)
                .toList();
    }

    private List<Recommendation> nearest(Comparison own, Avoidance avoidance) {
        Best best = new Best(NEAREST, LEAST_LIKENESS);
        for (int other = 0; other < profiles.size(); other++) {
            double likeness = own.likenessOffTheShelf(other);
            if (likeness + Substitutes.FOR_AVOIDED > best.floor() && mayOffer(own, other, profiles)) {
                best.offer(other, likeness + forAvoided(own, avoidance, other));
            }
        }
        int[] others = best.products();
        double[] scores = best.scores();
        return IntStream.range(0, others.length)
                .mapToObj(at -> offer(own, others[at], scores[at], own.basis(others[at], false), false, profiles))
                .toList();
    }

    private List<Recommendation> complements(
            Comparison own, Avoidance avoidance, int[] alike, List<Recommendation> instead) {
        if (own.isRare() && instead.isEmpty()) {
            return List.of();
        }
        Int2DoubleOpenHashMap scores = borrowed(own, alike);
        if (!own.isRare()) {
            add(scores, complements.apply(own.number()), 1);
        }
        Basis basis = own.isRare() ? instead.get(0).basis() : Basis.BEHAVIOUR;
        Set<String> taken = instead.stream().map(Recommendation::id).collect(Collectors.toSet());
        Best best = new Best(k, 0);
        int[] candidates = scores.keySet().toIntArray();
        Arrays.sort(candidates);
        for (int other : candidates) {
            if (scores.get(other) > best.floor()
                    && mayOffer(own, other, profiles)
                    && !taken.contains(profiles.get(other).item().id())
                    && !substitutes.isOfAKind(own, avoidance, other)) {
                scores.put(other, scores.get(other) * forLift(own, other));
                best.offer(other, scores.get(other));
            }
        }
        return Arrays.stream(best.products())
                .mapToObj(other -> new Recommendation(
                        profiles.get(other).item().id(),
                        scores.get(other),
                        basis,
                        own.isRare() ? Recommendation.UNKNOWN : profiles.shared(own.number(), other),
                        false))
                .toList();
    }

    /** What everybody buys goes with this product no more than with any other, and is marked down. A borrowed
     * complement that it has had ample chance to meet, and never has, is dropped. */
    private double forLift(Comparison own, int other) {
        if (own.isRare()) {
            return 1;
        }
        if (own.item().baskets() >= BASKETS_FOR_HALF / 2 && profiles.shared(own.number(), other) == 0) {
            return 0;
        }
        double lift = (profiles.mostShared(own.number(), other) + 1) / (profiles.expected(own.number(), other) + 1);
        return Math.min(1, (1 + lift) / (1 + FULL_LIFT));
    }

    private Int2DoubleOpenHashMap borrowed(Comparison own, int[] alike) {
        double[] weights = Arrays.stream(alike)
                .limit(LENDERS)
                .mapToDouble(lender -> own.likeness(lender) * own.likeness(lender))
                .toArray();
        double need = own.isRare()
                ? 1
                : BASKETS_FOR_HALF / (BASKETS_FOR_HALF + (double) own.item().baskets());
        double total = 0.5 + Arrays.stream(weights).sum();
        Int2DoubleOpenHashMap scores = new Int2DoubleOpenHashMap(256);
        for (int at = 0; at < weights.length; at++) {
            add(scores, complements.apply(alike[at]), need * weights[at] / total);
        }
        return scores;
    }

    private static void add(Int2DoubleOpenHashMap scores, Complements.Scored more, double weight) {
        for (int at = 0; at < more.others().length; at++) {
            scores.addTo(more.others()[at], weight * more.scores()[at]);
        }
    }
}
