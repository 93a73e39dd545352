package dev.basketrho.stream.backend;

import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedPairs;
import dev.basketrho.stream.state.StateLayout;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.KeyGroupRange;

/** The pairs of a range of key groups: a table for each group, with a column for each of {@link StateLayout#PAIR_STATES}. */
final class PairStore {

    final KeyGroupRange groups;
    final Numbering products = new Numbering();
    private final PackedPairs[] tables;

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
}
