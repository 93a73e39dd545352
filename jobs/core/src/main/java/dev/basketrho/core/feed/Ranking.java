package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A list of products, sorted by falling score and then by id. Its arrays are never modified. */
@SuppressWarnings("ArrayRecordComponent") // A ranking is never compared.
@Internal
public record Ranking(String[] ids, double[] scores) {
    public static final Ranking EMPTY = new Ranking(new String[0], new double[0]);

    /** Takes the ids and scores of entries that are already in order. */
    public static <T> Ranking of(List<T> entries, Function<T, String> id, ToDoubleFunction<T> score) {
        Ranking ranking = new Ranking(new String[entries.size()], new double[entries.size()]);
        for (int rank = 0; rank < entries.size(); rank++) {
            ranking.ids[rank] = id.apply(entries.get(rank));
            ranking.scores[rank] = score.applyAsDouble(entries.get(rank));
        }
        return ranking;
    }

    public int size() {
        return ids.length;
    }

    /** The first k of two rankings that have no product in common. */
    public Ranking merge(Ranking other, int k) {
        int size = Math.min(k, size() + other.size());
        Ranking merged = new Ranking(new String[size], new double[size]);
        for (int at = 0, mine = 0, theirs = 0; at < size; at++) {
            boolean takeMine = theirs == other.size()
                    || (mine < size() && precedes(scores[mine], ids[mine], other.scores[theirs], other.ids[theirs]));
            merged.ids[at] = takeMine ? ids[mine] : other.ids[theirs];
            merged.scores[at] = takeMine ? scores[mine++] : other.scores[theirs++];
        }
        return merged;
    }

    public static boolean precedes(double score, String id, double otherScore, String otherId) {
        return score > otherScore || (score == otherScore && id.compareTo(otherId) < 0);
    }

    /** Whether the members or their order differ, or a score by more than the tolerance. */
    public boolean differsFrom(Ranking other, double tolerance) {
        boolean differs = !Arrays.equals(ids, other.ids);
        for (int rank = 0; !differs && rank < size(); rank++) {
            differs = Math.abs(scores[rank] - other.scores[rank]) > tolerance;
        }
        return differs;
    }
}
