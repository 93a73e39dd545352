package dev.basketrho.core.change;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of one product's baskets: for each step in which it sold, the step's serial number, the length of what
 * follows, and the baskets. A best-seller keeps only some of each step's, so a log's size is bounded whatever the traffic.
 */
@Internal
public final class BasketLog {
    private static final int MOST_IN_STEP = 50;

    /** What each product has to add, or null. */
    private final @Nullable ByteSink[] additions;

    private final long firstKept;

    /** Sorts a round's fresh baskets by product, for the products that one task owns. */
    public BasketLog(Survey survey, List<byte[]> fresh, BitSet owned) {
        List<Step> steps = survey.steps();
        firstKept = steps.isEmpty() ? Long.MAX_VALUE : steps.get(0).serial();
        additions = new ByteSink[survey.products()];
        for (int i = 0; i < fresh.size(); i++) {
            sort(steps.get(steps.size() - fresh.size() + i).serial(), fresh.get(i), owned);
        }
    }

    /** Goes through the baskets twice, since an entry begins with its length. */
    private void sort(long serial, byte[] baskets, BitSet owned) {
        int[] lengths = new int[additions.length];
        forEachKept(baskets, owned, (product, from, to) -> lengths[product] += to - from);
        for (int product = 0; product < lengths.length; product++) {
            if (lengths[product] > 0) {
                additionOf(product).writeLong(serial);
                additionOf(product).writeLong(lengths[product]);
            }
        }
        forEachKept(baskets, owned, (product, from, to) -> additionOf(product).write(baskets, from, to - from));
    }

    private interface Keeper {
        void keep(int product, int fromByte, int toByte);
    }

    private void forEachKept(byte[] baskets, BitSet owned, Keeper keeper) {
        int[] kept = new int[additions.length];
        BasketReader basket = new BasketReader();
        ByteSource in = new ByteSource(baskets, 0);
        for (int from = 0; basket.next(in); from = in.skip(0)) {
            for (int i = 0; i < basket.size; i++) {
                int product = basket.products[i];
                if (owned.get(product) && kept[product]++ < MOST_IN_STEP) {
                    keeper.keep(product, from, in.skip(0));
                }
            }
        }
    }

    private ByteSink additionOf(int product) {
        ByteSink addition = additions[product];
        if (addition == null) {
            addition = new ByteSink();
            additions[product] = addition;
        }
        return addition;
    }

    /** A product's log without its old steps and with its new ones. It is the same array if nothing changed. */
    public byte[] update(int product, byte[] log) {
        ByteSource in = new ByteSource(log, 0);
        int from = 0;
        while (in.hasMore() && in.readLong() < firstKept) {
            in.skip(in.readInt());
            from = in.skip(0);
        }
        ByteSink addition = additions[product];
        if (addition == null) {
            return from == 0 ? log : Arrays.copyOfRange(log, from, log.length);
        }
        additions[product] = null;
        byte[] updated = Arrays.copyOfRange(log, from, log.length + addition.size());
        System.arraycopy(addition.array(), 0, updated, log.length - from, addition.size());
        return updated;
    }
}
