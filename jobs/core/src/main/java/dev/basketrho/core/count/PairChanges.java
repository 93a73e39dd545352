package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Changes to pair counts: {@code baskets[e]} more baskets hold {@code ids[first[e]]} and {@code ids[second[e]]}.
 *
 * @param bonuses the change to each pair's {@linkplain BasketWeight bonus}; empty if none changes. A product's own bonus
 *     is that of its pair with itself, which has no baskets
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
public record PairChanges(String[] ids, int[] first, int[] second, long[] baskets, long[] bonuses)
        implements CountChanges {
    public PairChanges(String[] ids, int[] first, int[] second, long[] baskets) {
        this(ids, first, second, baskets, new long[0]);
    }

    @Internal
    public long bonus(int change) {
        return bonuses.length == 0 ? 0 : bonuses[change];
    }

    /** The changes to the counts alone. */
    @Internal
    public PairChanges withoutBonuses() {
        return bonuses.length == 0 ? this : new PairChanges(ids, first, second, baskets).where(e -> baskets[e] != 0);
    }

    @Override
    public int size() {
        return baskets.length;
    }

    @Override
    public PairChanges negated() {
        return new PairChanges(
                ids,
                first,
                second,
                Arrays.stream(baskets).map(n -> -n).toArray(),
                Arrays.stream(bonuses).map(n -> -n).toArray());
    }

    /** The changes to pairs that hold at least one wanted product. */
    public PairChanges touching(Predicate<String> wanted) {
        boolean[] isWanted = new boolean[ids.length];
        for (int i = 0; i < ids.length; i++) {
            isWanted[i] = wanted.test(ids[i]);
        }
        if (IntStream.range(0, ids.length).allMatch(i -> isWanted[i])) {
            return this;
        }
        return where(e -> isWanted[first[e]] || isWanted[second[e]]);
    }

    private PairChanges where(IntPredicate wanted) {
        int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
        return kept.length == size()
                ? this
                : new PairChanges(
                        ids,
                        Arrays.stream(kept).map(e -> first[e]).toArray(),
                        Arrays.stream(kept).map(e -> second[e]).toArray(),
                        Arrays.stream(kept).mapToLong(e -> baskets[e]).toArray(),
                        bonuses.length == 0
                                ? bonuses
                                : Arrays.stream(kept).mapToLong(e -> bonuses[e]).toArray());
    }

    /** Collects changes in the order given. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final Numbered pairs = new Numbered();

        public void add(ProductPair pair, long moreBaskets) {
            add(pair, moreBaskets, 0);
        }

        @Internal
        public void add(ProductPair pair, long moreBaskets, long moreBonus) {
            pairs.add(products.numberOf(pair.a()), products.numberOf(pair.b()), moreBaskets, moreBonus);
        }

        public int size() {
            return pairs.baskets.size();
        }

        public PairChanges build() {
            return pairs.with(products.ids());
        }
    }

    /** Collects changes to products that have numbers already. */
    static final class Numbered {
        private final IntArrayList first = new IntArrayList();
        private final IntArrayList second = new IntArrayList();
        private final LongArrayList baskets = new LongArrayList();
        private final LongArrayList bonuses = new LongArrayList();

        /** Returns how many it now holds. */
        int add(int a, int b, long moreBaskets, long moreBonus) {
            first.add(a);
            second.add(b);
            baskets.add(moreBaskets);
            bonuses.add(moreBonus);
            return baskets.size();
        }

        private PairChanges with(String[] ids) {
            return new PairChanges(
                    ids,
                    first.toIntArray(),
                    second.toIntArray(),
                    baskets.toLongArray(),
                    bonuses.longStream().anyMatch(bonus -> bonus != 0) ? bonuses.toLongArray() : new long[0]);
        }

        /**
         * Empties itself into a batch that has only the ids that it needs.
         *
         * @param scratch a zero for each id, and left so
         */
        PairChanges drain(String[] ids, int[] scratch) {
            IntArrayList used = new IntArrayList();
            for (int[] numbers : List.of(first.elements(), second.elements())) {
                for (int e = 0; e < baskets.size(); e++) {
                    if (scratch[numbers[e]] == 0) {
                        used.add(numbers[e]);
                        scratch[numbers[e]] = used.size();
                    }
                    numbers[e] = scratch[numbers[e]] - 1;
                }
            }
            PairChanges batch =
                    with(used.intStream().mapToObj(number -> ids[number]).toArray(String[]::new));
            used.intStream().forEach(number -> scratch[number] = 0);
            first.clear();
            second.clear();
            baskets.clear();
            bonuses.clear();
            return batch;
        }
    }
}
