package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Deals the upper triangle of G out to workers, in equal shares.
 *
 * <p>A hash of its id puts each product in one of as many groups as there are shares, and the groups stand in a ring.
 * Share s holds the groups s, s + 1, ..., s + r - 1 and s + r, s + 2r, ..., among which every distance around the ring
 * occurs, and it takes one pair of groups at each distance. So it needs about sqrt(2 / shares) of the rows of N.
 */
@Internal
public final class TileLayout implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A group is two blocks, so that the two shares that meet at opposite groups can take half each. */
    private final int[][] owners;

    private final boolean[][] heldBlocks;

    public TileLayout(int shares) {
        owners = new int[2 * shares][2 * shares];
        heldBlocks = new boolean[shares][2 * shares];
        int stride = (int) Math.round(Math.sqrt(shares / 2.0));
        for (int share = 0; share < shares; share++) {
            for (int distance = 0; 2 * distance <= shares; distance++) {
                int near = (share + Math.floorMod(-distance, stride)) % shares;
                int far = (near + distance) % shares;
                boolean opposite = 2 * distance == shares;
                if (!opposite || near < far) {
                    deal(share, 2 * near, 2 * far);
                    deal(share, 2 * near + 1, 2 * far + 1);
                }
                if (!opposite || near > far) {
                    deal(share, 2 * near, 2 * far + 1);
                    deal(share, 2 * near + 1, 2 * far);
                }
            }
        }
    }

    private void deal(int share, int block, int otherBlock) {
        owners[block][otherBlock] = share;
        owners[otherBlock][block] = share;
        heldBlocks[share][block] = true;
        heldBlocks[share][otherBlock] = true;
    }

    public int shares() {
        return heldBlocks.length;
    }

    /** Whether the share needs this product's row of N. */
    public boolean holds(int share, String product) {
        return heldBlocks[share][blockOf(product)];
    }

    /** What a share must hear of a batch: every product's totals, and the pairs in its own rows. */
    public CountChanges neededBy(int share, CountChanges changes) {
        return changes instanceof PairChanges pairs ? pairs.touching(id -> holds(share, id)) : changes;
    }

    /** About the memory that one share takes with this many eligible products, if all of them meet. */
    public long bytesPerShare(int products) {
        int columns = 0;
        double diagonal = 0;
        while ((long) columns * owners.length < products) {
            int width = Tuning.DEFAULT.widthAfter(columns, shares());
            columns += width;
            diagonal += (double) width * width;
        }
        double side = (double) columns * owners.length;
        double gram = Double.BYTES * (side * side + diagonal * owners.length) / 2 / shares();
        long held = IntStream.range(0, owners.length)
                .filter(block -> heldBlocks[shares() - 1][block])
                .count();
        return (long) gram + (long) Integer.BYTES * products * columns * held;
    }

    int blockOf(String product) {
        return Math.floorMod(HashCommon.murmurHash3(product.hashCode()), owners.length);
    }

    int ownerOf(int block, int otherBlock) {
        return owners[block][otherBlock];
    }
}
