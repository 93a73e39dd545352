package dev.basketrho.stream.backend;

import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedPairs;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.StateLayout;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.jspecify.annotations.Nullable;

/** The pairs of a range of key groups: a table for each group, with a column for each state. */
final class PairStore {
    /** By column. */
    static final List<String> STATES = StateLayout.PAIR_STATES;

    final KeyGroupRange groups;
    final Numbering products = new Numbering();
    private final PackedPairs[] tables;

    /** The pair that {@link #pairsIn} gave last, and its entry. Whoever walks the keys reads it next. */
    @Nullable
    ProductPair given;

    int givenEntry;

    PairStore(KeyGroupRange groups) {
        this.groups = groups;
        tables = Stream.generate(PackedPairs::new)
                .limit(groups.getNumberOfKeyGroups())
                .toArray(PackedPairs[]::new);
    }

    PackedPairs tableOf(int group) {
        return tables[group - groups.getStartKeyGroup()];
    }

    long codeOf(String a, String b) {
        return PackedPairs.pairOf(products.numberOf(a), products.numberOf(b));
    }

    /** The pairs with a value in any of some columns. No pair may be added on the way through. */
    Iterator<ProductPair> pairsIn(int[] columns) {
        return new Iterator<>() {
            private int table;
            private int entry;

            @Override
            public boolean hasNext() {
                for (; table < tables.length; table++, entry = 0) {
                    for (; entry < tables[table].size(); entry++) {
                        for (int column : columns) {
                            if (tables[table].get(entry, column) != PackedPairs.ABSENT) {
                                return true;
                            }
                        }
                    }
                }
                return false;
            }

            @Override
            public ProductPair next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                givenEntry = entry++;
                given = new ProductPair(
                        products.idOf(tables[table].first(givenEntry)),
                        products.idOf(tables[table].second(givenEntry)));
                return given;
            }
        };
    }
}
