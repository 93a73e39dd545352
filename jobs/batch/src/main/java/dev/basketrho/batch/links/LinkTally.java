package dev.basketrho.batch.links;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.link.GroupCounts;
import dev.basketrho.core.rho.RhoView;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Adds up one task's pair counts by the products' groups, at every level at once. */
@Internal
public final class LinkTally {
    /**
     * What a task needs to know to start a tally.
     *
     * @param groups for each id on the receipts, its group's number at each level
     * @param sizes the number of groups at each level
     */
    public record Plan(Map<String, int[]> groups, List<Integer> sizes) implements Serializable {}

    private final Map<String, int[]> groups;
    private final GroupCounts[] levels;
    private final int[] noGroups;

    public LinkTally(Plan plan) {
        groups = plan.groups;
        levels = plan.sizes.stream().map(GroupCounts::new).toArray(GroupCounts[]::new);
        noGroups = new int[levels.length];
        Arrays.fill(noGroups, GroupCounts.NO_GROUP);
    }

    public void add(ProductPair pair, long baskets) {
        add(groupsOf(pair.a()), groupsOf(pair.b()), baskets);
    }

    /** Adds all the pairs of a whole matrix. */
    public void addAll(RhoView matrix) {
        matrix.forEachCountedPair(this::groupsOf, this::add);
    }

    private int[] groupsOf(String product) {
        return groups.getOrDefault(product, noGroups);
    }

    private void add(int[] ofA, int[] ofB, long baskets) {
        for (int level = 0; level < levels.length; level++) {
            levels[level].add(ofA[level], ofB[level], baskets);
        }
    }

    /** Returns the sums, in the order of the plan's levels. */
    public List<GroupCounts> levels() {
        return Arrays.asList(levels);
    }
}
