package dev.basketrho.core.change;

import dev.basketrho.core.ByteSource;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The other products in each of one product's baskets, and each basket's step, by its position in the survey. */
final class BasketHistory {
    final int product;
    private final IntArrayList steps = new IntArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private int[] companions;

    /** @param room an array to fill, which is replaced if it proves too short */
    BasketHistory(int product, int[] room) {
        this.product = product;
        companions = room;
    }

    BasketHistory(int product) {
        this(product, new int[0]);
    }

    /** Adds the baskets of a {@link BasketLog}, in the order of the steps. */
    BasketHistory read(byte[] log, Survey survey) {
        long first = survey.steps().get(0).serial();
        BasketReader basket = new BasketReader();
        for (ByteSource in = new ByteSource(log, 0); in.hasMore(); ) {
            int step = (int) (in.readLong() - first);
            for (int end = in.readInt() + in.skip(0); in.skip(0) < end && basket.next(in); ) {
                add(step, basket.products, 0, basket.size);
            }
        }
        return this;
    }

    /** From the survey's samples, which in a small shop have every basket. */
    static BasketHistory sampled(int product, Survey survey) {
        BasketHistory history = new BasketHistory(product);
        BasketReader basket = new BasketReader();
        for (int step = 0; step < survey.steps().size(); step++) {
            for (ByteSource in = new ByteSource(survey.steps().get(step).sample(), 0); basket.next(in); ) {
                if (basket.holds(product)) {
                    history.add(step, basket.products, 0, basket.size);
                }
            }
        }
        return history;
    }

    /** The samples' baskets of several products, as if they were one. Each has a few baskets in a step at most, so that none decides. */
    static BasketHistory pooled(int as, BitSet products, int mostInStep, Survey survey) {
        BasketHistory history = new BasketHistory(as);
        BasketReader basket = new BasketReader();
        for (int step = 0; step < survey.steps().size(); step++) {
            Int2IntOpenHashMap taken = new Int2IntOpenHashMap();
            for (ByteSource in = new ByteSource(survey.steps().get(step).sample(), 0); basket.next(in); ) {
                int at = 0;
                while (at < basket.size
                        && !(products.get(basket.products[at]) && taken.addTo(basket.products[at], 1) < mostInStep)) {
                    at++;
                }
                if (at < basket.size) {
                    System.arraycopy(basket.products, at + 1, basket.products, at, basket.size - at - 1);
                    history.add(step, basket.products, 0, basket.size - 1);
                }
            }
        }
        return history;
    }

    private void add(int step, int[] products, int from, int to) {
        int end = starts.topInt();
        if (end + to - from > companions.length) {
            companions = Arrays.copyOf(companions, 2 * (end + to - from));
        }
        for (int at = from; at < to; at++) {
            companions[end] = products[at];
            end += products[at] == product ? 0 : 1;
        }
        steps.add(step);
        starts.add(end);
    }

    void add(BasketHistory source, int basket) {
        add(source.stepOf(basket), source.companions, source.start(basket), source.start(basket + 1));
    }

    int baskets() {
        return steps.size();
    }

    int baskets(IntPredicate inStep) {
        return (int) steps.intStream().filter(inStep).count();
    }

    int stepOf(int basket) {
        return steps.getInt(basket);
    }

    /** Where a basket begins in {@link #companions}, and so where the one before it ends. */
    int start(int basket) {
        return starts.getInt(basket);
    }

    int[] companions() {
        return companions;
    }

    IntStream companionsIn(int basket) {
        return Arrays.stream(companions, start(basket), start(basket + 1));
    }

    /** As {@link KindShift#describe}, by all the basket's companions. */
    boolean describe(int basket, float[] vectors, float[] description) {
        return KindShift.describe(vectors, companions, start(basket), start(basket + 1), description);
    }

    int sizeOf(int basket) {
        return start(basket + 1) - start(basket);
    }

    boolean holds(int basket, int companion) {
        return Arrays.binarySearch(companions, start(basket), start(basket + 1), companion) >= 0;
    }

    /** Each companion's baskets in some steps. */
    Int2IntOpenHashMap counts(IntPredicate inStep) {
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
        for (int basket = 0; basket < baskets(); basket++) {
            if (inStep.test(stepOf(basket))) {
                for (int at = start(basket); at < start(basket + 1); at++) {
                    counts.addTo(companions[at], 1);
                }
            }
        }
        return counts;
    }

    /** Without the baskets that hold any of some companions. */
    BasketHistory without(IntPredicate companion) {
        BasketHistory rest = new BasketHistory(product);
        for (int basket = 0; basket < baskets(); basket++) {
            if (companionsIn(basket).noneMatch(companion)) {
                rest.add(this, basket);
            }
        }
        return rest;
    }
}
