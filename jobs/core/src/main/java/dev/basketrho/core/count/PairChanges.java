package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Changes to pair counts: {@code baskets[e]} more baskets hold {@code ids[first[e]]} and {@code ids[second[e]]}. */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
public record PairChanges(String[] ids, int[] first, int[] second, long[] baskets) implements CountChanges {
    @Override
    public int size() {
        return baskets.length;
    }

    @Override
    public PairChanges negated() {
        return new PairChanges(
                ids, first, second, Arrays.stream(baskets).map(n -> -n).toArray());
    }

    /** The changes to pairs that hold at least one wanted product. */
    public PairChanges touching(Predicate<String> wanted) {
        boolean[] isWanted = new boolean[ids.length];
        for (int i = 0; i < ids.length; i++) {
            isWanted[i] = wanted.test(ids[i]);
        }
        int[] kept = IntStream.range(0, size())
                .filter(e -> isWanted[first[e]] || isWanted[second[e]])
                .toArray();
        return kept.length == size()
                ? this
                : new PairChanges(
                        ids,
                        Arrays.stream(kept).map(e -> first[e]).toArray(),
                        Arrays.stream(kept).map(e -> second[e]).toArray(),
                        Arrays.stream(kept).mapToLong(e -> baskets[e]).toArray());
    }

    /** Collects changes in the order given. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final IntArrayList first = new IntArrayList();
        private final IntArrayList second = new IntArrayList();
        private final LongArrayList baskets = new LongArrayList();

        public void add(ProductPair pair, long moreBaskets) {
            first.add(products.numberOf(pair.a()));
            second.add(products.numberOf(pair.b()));
            baskets.add(moreBaskets);
        }

        public int size() {
            return baskets.size();
        }

        public PairChanges build() {
            return new PairChanges(products.ids(), first.toIntArray(), second.toIntArray(), baskets.toLongArray());
        }
    }
}
