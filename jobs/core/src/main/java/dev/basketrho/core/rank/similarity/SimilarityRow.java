package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.kernel.Kernels;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.TopK;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The similarity of one product to every eligible product, by each of the three signals.
 *
 * @param labelled the products whose similarity by name or shelf may be other than 0
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A row is never compared.
public record SimilarityRow(ComparedProduct query, float[] behaviour, float[] name, float[] shelf, BitSet labelled) {
    /** Products that are no more similar than this are on no list of similar products or substitutes. */
    public static final double MIN_SIMILARITY = 0.05;

    private static final int MIN_CANDIDATES = 40;

    public CandidatePair candidate(int other) {
        return new CandidatePair(query, other, behaviour[other], name[other], shelf[other]);
    }

    public double ignoringShelf(int other) {
        return behaviour[other] + CandidatePair.NAME_WEIGHT * name[other];
    }

    /**
     * Visits, in ascending order, each product whose similarity plus {@code margin} may exceed the threshold of {@code best}. The
     * visitor may raise that threshold. Most products are passed over by their behaviour alone, in one quick scan.
     */
    public void forEachContender(TopK best, double margin, IntConsumer visitor) {
        Kernels kernels = Kernels.fastest();
        int nextLabelled = -1;
        for (int other = 0; other < behaviour.length; other++) {
            if (nextLabelled < other) {
                int next = labelled.nextSetBit(other);
                nextLabelled = next < 0 ? behaviour.length : next;
            }
            other = kernels.nextAbove(
                    behaviour, other, nextLabelled, Math.nextDown((float) (best.threshold() - margin)));
            if (other < behaviour.length) {
                visitor.accept(other);
            }
        }
    }

    private boolean isOffered(int other) {
        return other != query.number() && query.counts().isOffered(other);
    }

    /**
     * Whether a product may take the query product's buyers. It need not have a rho. A product that has stopped selling has only
     * past buyers, who could also choose the others that have stopped since.
     */
    public boolean mayTakeBuyers(int other) {
        return isOffered(other)
                || (other != query.number()
                        && hasStopped(query.product())
                        && hasStopped(query.counts().row(other).product()));
    }

    private static boolean hasStopped(RankableProduct product) {
        return product.inScope() && product.availability().equals(Availability.STOPPED_SELLING);
    }

    /** Whether a product may be on the query product's lists. */
    public boolean mayRecommend(int other) {
        return isOffered(other) && !query.counts().row(other).isConstant();
    }

    /** The candidates for lists of length k: the most similar products, best first, and then some further ones. */
    public List<CandidatePair> candidates(int k, IntList further) {
        IntStream all = mostSimilar(k, other -> true);
        if (!query.product().mustMatch().isEmpty()) {
            all = IntStream.concat(all, mostSimilar(k, other -> candidate(other).meetsMustMatch()));
        }
        all = IntStream.concat(all, further.intStream());
        return all.filter(this::mayTakeBuyers)
                .distinct()
                .mapToObj(this::candidate)
                .toList();
    }

    /** Returns the ids of the k products of its shelf that are bought most like it. The products without a shelf count as one shelf. */
    public List<String> shelfNeighbours(int k) {
        TopK best = new TopK(k, -1);
        IntStream onShelf = query.shelf().isEmpty()
                ? IntStream.range(0, behaviour.length)
                        .filter(other ->
                                query.index.traits.get(other).shelf().key().isEmpty())
                : query.shelf().intStream();
        // A product without an embedding has a cosine of exactly 0, and ties would be decided by the ids.
        onShelf.filter(other -> other != query.number() && behaviour[other] != 0)
                .forEach(other -> best.offer(other, behaviour[other]));
        return Arrays.stream(best.indices())
                .mapToObj(other -> query.counts().row(other).product().id())
                .toList();
    }

    private IntStream mostSimilar(int k, IntPredicate admitted) {
        TopK best = new TopK(Math.max(MIN_CANDIDATES, k), MIN_SIMILARITY);
        forEachContender(best, CandidatePair.MAX_TIE_BREAK, other -> {
            double similarity = ignoringShelf(other) + shelf[other];
            if (similarity > MIN_SIMILARITY
                    && similarity + CandidatePair.MAX_TIE_BREAK > best.threshold()
                    && isOffered(other)
                    && admitted.test(other)) {
                best.offer(other, similarity + candidate(other).tieBreak());
            }
        });
        return Arrays.stream(best.indices());
    }
}
