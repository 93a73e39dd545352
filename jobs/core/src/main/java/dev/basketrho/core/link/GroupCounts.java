package dev.basketrho.core.link;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The pair counts of products, added up for each two of their groups. The groups are numbered from 0. It takes 8 bytes for each
 * pair of groups.
 */
@Internal
public final class GroupCounts implements Serializable {
    /** The number that stands for the group of a product that has none. */
    public static final int NO_GROUP = -1;

    private static final long serialVersionUID = 1L;

    private final int groups;

    /** The cells below the diagonal, row by row. */
    private final long[] cells;

    public GroupCounts(int groups) {
        this.groups = groups;
        cells = new long[groups * (groups - 1) / 2];
    }

    /** Adds the count of a pair of products. It is left out if both are in one group, or if either is in none. */
    public void add(int group, int otherGroup, long baskets) {
        if (group != otherGroup && group != NO_GROUP && otherGroup != NO_GROUP) {
            cells[cellOf(group, otherGroup)] += baskets;
        }
    }

    public void add(GroupCounts other) {
        Arrays.setAll(cells, at -> cells[at] + other.cells[at]);
    }

    public int groups() {
        return groups;
    }

    /** Returns 0 for a group with itself. */
    public long between(int group, int otherGroup) {
        return group == otherGroup ? 0 : cells[cellOf(group, otherGroup)];
    }

    /** Returns the sum over all pairs of groups. */
    public long total() {
        return Arrays.stream(cells).sum();
    }

    private static int cellOf(int group, int otherGroup) {
        int row = Math.max(group, otherGroup);
        return row * (row - 1) / 2 + Math.min(group, otherGroup);
    }
}
