package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.ChoicePairs;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.TopK;
import dev.basketrho.core.rank.selection.Candidates.Candidate;
import dev.basketrho.core.rank.similarity.CandidatePair;
import dev.basketrho.core.rank.similarity.RowComparer;
import dev.basketrho.core.rank.similarity.SimilarityRow;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Makes a product's lists of up to k similar products, substitutes and complements. It holds no mutable state. */
@Internal
public final class ListBuilder {
    /** A catalog may have many more rare products than eligible ones, and their lists are less exact. */
    public static final int MAX_FALLBACK_LENGTH = 10;

    private static final int MAX_DESTINATIONS = 30;
    private static final int SIMILAR_IGNORING_SHELVES = 15;
    private static final double AVOIDANCE_BOOST = 0.5;

    /** The cosine of two names that share a word. */
    private static final double OVERLAPPING_NAME = 0.3;

    private static final SubstituteModel MODEL = SubstituteModel.BUILT_IN;

    private final CandidateFinder finder;
    private final ComplementSelector complements;
    private final int k;
    private final boolean isForAnalysis;

    /** Only a builder for the analysis gives the transfers and, for an eligible product, its neighbours and the list that ignores shelves. */
    public ListBuilder(
            CandidateFinder finder, IntFunction<LocalEase.Scores> complementScores, int k, boolean isForAnalysis) {
        this.finder = finder;
        this.k = k;
        this.isForAnalysis = isForAnalysis;
        complements = new ComplementSelector(complementScores, k);
    }

    /** A product's lists, its transfers, and the products of its shelf that are bought most like it. */
    public record Analysed(ProductRecommendations lists, Transfers transfers, List<String> shelfNeighbours) {}

    public Analysed build(SimilarityRow row) {
        return build(row, k);
    }

    /** Returns the fallback lists of a rare product, from what the catalog says about it. */
    public Analysed buildForRare(RankableProduct product, RowComparer comparer) {
        return hasFallbackLists(product)
                ? build(comparer.compareRare(product), Math.min(k, MAX_FALLBACK_LENGTH))
                : empty(product, true);
    }

    private Analysed build(SimilarityRow row, int length) {
        Candidates candidates = finder.find(row, k);
        SubstituteSelector substitutes = new SubstituteSelector(MODEL, candidates);
        int destinations = row.query().isRare() ? MAX_FALLBACK_LENGTH : MAX_DESTINATIONS;
        return new Analysed(
                lists(row, candidates, substitutes.substitutes()).first(length),
                isForAnalysis ? substitutes.transfers(destinations) : Transfers.NONE,
                isForAnalysis && !row.query().isRare() ? row.shelfNeighbours(ChoicePairs.MOST_NEIGHBOURS) : List.of());
    }

    private ProductRecommendations lists(SimilarityRow row, Candidates candidates, List<Recommendation> substitutes) {
        RankableProduct product = row.query().product();
        List<Candidate> listed = candidates.all().stream()
                .filter(candidate -> candidate.pair().mayBeListed())
                .toList();
        // All of a rare product's complements come from its neighbours, so it needs one that is close enough to trust.
        List<Recommendation> with = row.query().isRare() && substitutes.isEmpty()
                ? List.of()
                : complements.select(
                        row, listed.stream().map(Candidate::pair).toList(), pair -> !isSameKind(pair, candidates));
        return new ProductRecommendations(
                product.id(),
                row.query().isRare(),
                listed.stream()
                        .map(ListBuilder::similar)
                        .sorted(Recommendation.BEST_FIRST)
                        .toList(),
                substitutes,
                with,
                isForAnalysis && !row.query().isRare() ? similarIgnoringShelves(row, candidates) : List.of(),
                product.availability());
    }

    /** The score is the log odds of being the same kind, brought to a positive scale like that of the similarity. */
    private static Recommendation similar(Candidate candidate) {
        CandidatePair pair = candidate.pair();
        double score = StrictMath.log1p(StrictMath.exp(MODEL.likeness(candidate.inputs()) + 2.5)) / 3;
        return pair.recommend(score + pair.tieBreak(), pair.basis(pair.isOnSameShelf()), false);
    }

    /** Whether two products are too alike to be complements, even if the list of substitutes has no room for one. */
    private static boolean isSameKind(CandidatePair pair, Candidates candidates) {
        boolean namesAgree = pair.name() >= OVERLAPPING_NAME && !pair.namesDifferInKind() && !pair.isAccessory();
        return (pair.isOnSameShelf() && (pair.sharedBaskets() <= 1 || namesAgree))
                || SubstituteSelector.isProbable(MODEL, candidates.measure(pair));
    }

    private static List<Recommendation> similarIgnoringShelves(SimilarityRow row, Candidates candidates) {
        Int2DoubleMap boosts = new Int2DoubleOpenHashMap();
        candidates
                .all()
                .forEach(candidate -> boosts.put(candidate.pair().number(), (float)
                        (AVOIDANCE_BOOST * candidate.inputs().get(ModelInput.AVOIDED))));
        TopK best = new TopK(SIMILAR_IGNORING_SHELVES, SimilarityRow.MIN_SIMILARITY);
        row.forEachContender(best, boosts.values().doubleStream().max().orElse(0), other -> {
            double score = row.ignoringShelf(other) + boosts.get(other);
            if (score > best.threshold() && row.mayRecommend(other)) {
                best.offer(other, score);
            }
        });
        return Arrays.stream(best.indices())
                .mapToObj(row::candidate)
                .map(pair -> pair.recommend(
                        pair.similarityIgnoringShelf() + boosts.get(pair.number()), pair.basis(false), false))
                .toList();
    }

    /** Whether a rare product can have lists. A replaced id has none, as its successor answers for it. */
    private static boolean hasFallbackLists(RankableProduct product) {
        ProductDescription labels = product.description();
        boolean isUnlabelled = labels.nameOr(product.id()).isEmpty() && labels.equals(ProductDescription.NONE);
        return !isUnlabelled && !product.availability().isReplaced();
    }

    public static Analysed empty(RankableProduct product, boolean isRare) {
        return new Analysed(
                ProductRecommendations.none(product.id(), isRare).with(product.availability()),
                Transfers.NONE,
                List.of());
    }
}
