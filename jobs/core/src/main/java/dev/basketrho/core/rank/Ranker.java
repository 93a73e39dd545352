package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.cooccurrence.RowPruner;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.grouping.ProductClustering;
import dev.basketrho.core.rank.math.QuantizedCosines;
import dev.basketrho.core.rank.math.SpectralEmbedding;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rank.selection.CandidateFinder;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rank.selection.LocalEase;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import dev.basketrho.core.rank.similarity.RowComparer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Ranks all products, in three steps that parallel subtasks divide among them:
 *
 * <ol>
 *   <li>{@link #profile} prunes each row of counts to its most informative pairs;
 *   <li>{@link #embedAndScore} computes a part of the products' embeddings, and scores complements;
 *   <li>{@link #selectLists} finishes the embeddings, compares each product with all others, and makes the lists.
 * </ol>
 *
 * <p>A subtask holds its own rows, and some 10 kB for each eligible product. The work that is quadratic in the number
 * of products is divided, and some of the linear work is repeated in each subtask.
 */
@Internal
public final class Ranker {
    /** The version of the method. Raise it when the method changes, so that a restored job ranks afresh. */
    public static final int METHOD = 2;

    /** With fewer eligible products, all lists are empty. */
    public static final int MIN_PRODUCTS = 3;

    private Ranker() {}

    /** Prunes the rows that this subtask holds. Each product must be held by exactly one subtask. */
    public static PartialRanking profile(Assortment assortment, CooccurrenceRows rows, Predicate<String> holds) {
        List<RankableProduct> eligible = assortment.eligible();
        List<PrunedRow> pruned = IntStream.range(0, eligible.size())
                .filter(product -> holds.test(eligible.get(product).id()))
                .mapToObj(new RowPruner(assortment, rows)::prune)
                .toList();
        List<RankableProduct> rare = assortment.rare().stream()
                .filter(product -> product.inScope() && holds.test(product.id()))
                .toList();
        return new PartialRanking(assortment.totalCoPurchases(), pruned, rare, List.of(), List.of());
    }

    public static PartialRanking embedAndScore(List<PartialRanking> parts, CustomerEvidence customers, Subtask task) {
        PrunedMatrix counts = countsIn(parts);
        List<SpectralEmbedding.ColumnBlock> embedding = List.of();
        List<LocalEase.Scores> complements = List.of();
        if (counts.size() >= MIN_PRODUCTS) {
            embedding = BehaviourVectors.iterate(counts, customers, task);
            complements =
                    task.part(counts.size()).mapToObj(new LocalEase(counts)::of).toList();
        }
        List<PrunedRow> rows = task.part(counts.size()).mapToObj(counts::row).toList();
        return new PartialRanking(parts.get(0).totalCoPurchases(), rows, rareFor(task, parts), embedding, complements);
    }

    /** Gives lists of up to k entries for each of the subtask's products that is in scope, even if they are empty. */
    public static void selectLists(
            List<PartialRanking> parts,
            CustomerEvidence customers,
            Subtask task,
            int k,
            Consumer<ProductRecommendations> out) {
        buildLists(parts, customers, task, k, false, product -> out.accept(product.lists()));
    }

    /** Does the same step for the analysis, which also needs each product's transfers and its list that ignores shelves. */
    public static void analyse(
            List<PartialRanking> parts,
            CustomerEvidence customers,
            Subtask task,
            int k,
            Consumer<ListBuilder.Analysed> out) {
        buildLists(parts, customers, task, k, true, out);
    }

    private static void buildLists(
            List<PartialRanking> parts,
            CustomerEvidence customers,
            Subtask task,
            int k,
            boolean isForAnalysis,
            Consumer<ListBuilder.Analysed> out) {
        PrunedMatrix counts = countsIn(parts);
        List<RankableProduct> products = counts.products();
        int[] own = task.part(counts.size())
                .filter(at -> products.get(at).inScope())
                .toArray();
        List<RankableProduct> rare = rareFor(task, parts);
        if (counts.size() < MIN_PRODUCTS) {
            Arrays.stream(own).forEach(product -> out.accept(ListBuilder.empty(products.get(product), false)));
            rare.forEach(product -> out.accept(ListBuilder.empty(product, true)));
            return;
        }
        QuantizedCosines embeddings = embeddingsIn(parts, customers);
        List<LocalEase.Scores> complements = join(parts, PartialRanking::complements);
        complements.sort(Comparator.comparingInt(LocalEase.Scores::product));
        HybridSimilarity similarity = new HybridSimilarity(counts);
        ListBuilder lists = new ListBuilder(
                CandidateFinder.of(similarity, embeddings, customers), complements::get, k, isForAnalysis);
        RowComparer comparer = new RowComparer(similarity);
        comparer.compare(own, embeddings, row -> out.accept(lists.build(row)));
        rare.forEach(product -> out.accept(lists.buildForRare(product, comparer)));
    }

    /** Finishes the embeddings from the output of the second step. */
    public static QuantizedCosines embeddingsIn(List<PartialRanking> parts, CustomerEvidence customers) {
        return new QuantizedCosines(BehaviourVectors.finish(parts, customers));
    }

    /** Runs the first two steps in the calling thread. */
    public static List<PartialRanking> embedAlone(
            Assortment assortment, CooccurrenceRows rows, CustomerEvidence customers) {
        return List.of(embedAndScore(List.of(profile(assortment, rows, id -> true)), customers, Subtask.ALONE));
    }

    /** Rebuilds the assortment from a step's input. It lacks any rare product that is out of scope. */
    public static Assortment assortmentIn(List<PartialRanking> parts) {
        return new Assortment(
                join(parts, PartialRanking::rows).stream()
                        .map(PrunedRow::product)
                        .toList(),
                join(parts, PartialRanking::rare),
                parts.get(0).totalCoPurchases());
    }

    /** Returns the length of the lists that the analysis asks for, which must also serve the grouping of the products. */
    public static int lengthForAnalysis(int topK) {
        return Math.max(topK, ProductClustering.LIST_LENGTH);
    }

    private static PrunedMatrix countsIn(List<PartialRanking> parts) {
        return new PrunedMatrix(join(parts, PartialRanking::rows), parts.get(0).totalCoPurchases());
    }

    private static List<RankableProduct> rareFor(Subtask task, List<PartialRanking> parts) {
        List<RankableProduct> all = join(parts, PartialRanking::rare);
        all.sort(Comparator.comparing(RankableProduct::id));
        return task.part(all.size()).mapToObj(all::get).toList();
    }

    private static <T> List<T> join(List<PartialRanking> parts, Function<PartialRanking, List<T>> field) {
        return parts.stream().map(field).flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    }
}
