package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Changes to pair counts: {@code baskets[e]} more baskets hold {@code ids[first[e]]} and {@code ids[second[e]]}.
 *
 * @param bonuses the change to each pair's {@linkplain BasketWeight bonus}; empty if none changes. A product's own bonus
 *     is that of its pair with itself, which has no baskets
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
@Internal
public record PairChanges(String[] ids, int[] first, int[] second, long[] baskets, long[] bonuses)
        implements CountChanges {
    public PairChanges(String[] ids, int[] first, int[] second, long[] baskets) {
        this(ids, first, second, baskets, new long[0]);
    }

    public long bonus(int change) {
        return bonuses.length == 0 ? 0 : bonuses[change];
    }

    /** The changes to the counts alone. */
    public PairChanges withoutBonuses() {
        return bonuses.length == 0
                ? this
                : new PairChanges(ids, first, second, baskets).where(e -> baskets[e] == 0 ? 0 : 1);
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

    /** The changes' positions in the order of their stored keys, in which a shorter id comes first. */
    public int[] keyOrder() {
        int[] ranks =
                Numbering.ranks(ids, Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        long[] keys = new long[size()];
        Arrays.setAll(keys, e -> (long) ranks[first[e]] * ids.length + ranks[second[e]]);
        int[] order = IntStream.range(0, keys.length).toArray();
        LongArrays.radixSortIndirect(order, keys, false);
        return order;
    }

    /** The changes to pairs that hold at least one wanted product. */
    @Override
    public PairChanges touching(Predicate<String> wanted) {
        int[] isWanted =
                Arrays.stream(ids).mapToInt(id -> wanted.test(id) ? 1 : 0).toArray();
        return Arrays.stream(isWanted).sum() == ids.length
                ? this
                : where(e -> isWanted[first[e]] | isWanted[second[e]]);
    }

    /** A pair of two ids that get the same name is left out, because a product is not its own companion. */
    @Override
    public PairChanges renamed(UnaryOperator<String> newId) {
        String[] names = Arrays.stream(ids).map(newId).toArray(String[]::new);
        if (Arrays.equals(names, ids)) {
            return this;
        }
        return new PairChanges(names, first, second, baskets, bonuses)
                .where(e -> first[e] == second[e] || !names[first[e]].equals(names[second[e]]) ? 1 : 0);
    }

    /** @param wanted 1 or 0, as the processor could not predict a branch */
    private PairChanges where(IntUnaryOperator wanted) {
        int[] kept = new int[size()];
        int count = 0;
        for (int e = 0; e < kept.length; e++) {
            kept[count] = e;
            count += wanted.applyAsInt(e);
        }
        if (count == size()) {
            return this;
        }
        PairChanges some = new PairChanges(
                ids, new int[count], new int[count], new long[count], new long[Math.min(count, bonuses.length)]);
        for (int at = 0; at < count; at++) {
            some.first[at] = first[kept[at]];
            some.second[at] = second[kept[at]];
            some.baskets[at] = baskets[kept[at]];
        }
        for (int at = 0; at < some.bonuses.length; at++) {
            some.bonuses[at] = bonuses[kept[at]];
        }
        return some;
    }

    /** Collects changes in the order given. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final Numbered pairs = new Numbered();

        public void add(ProductPair pair, long moreBaskets) {
            add(pair, moreBaskets, 0);
        }

        public void add(ProductPair pair, long moreBaskets, long moreBonus) {
            pairs.add(products.numberOf(pair.a()), products.numberOf(pair.b()), moreBaskets, moreBonus);
        }

        public void addAll(PairChanges changes) {
            int[] numbers =
                    Arrays.stream(changes.ids).mapToInt(products::numberOf).toArray();
            for (int e = 0; e < changes.size(); e++) {
                pairs.add(numbers[changes.first[e]], numbers[changes.second[e]], changes.baskets[e], changes.bonus(e));
            }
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
