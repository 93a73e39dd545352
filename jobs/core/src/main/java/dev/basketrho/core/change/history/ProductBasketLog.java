package dev.basketrho.core.change.history;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds one check's new baskets to the products' logs. A log is the stored form of one product's baskets: for each step
 * in which it sold, the step's serial number, the length of what follows, and the baskets. A best-seller keeps only
 * some baskets of each step, so a log's size is bounded whatever the traffic.
 */
@Internal
public final class ProductBasketLog {
    private static final int MAX_BASKETS_IN_STEP = 50;

    /** For each product, the bytes to append to its log, or null. */
    private final @Nullable ByteSink[] additions;

    private final long firstKept;

    /** Groups the baskets of the newest steps by product, for the products that one task owns. */
    public ProductBasketLog(ShopSnapshot shop, List<byte[]> newBaskets, BitSet owned) {
        List<TimeStep> steps = shop.steps();
        firstKept = steps.isEmpty() ? Long.MAX_VALUE : steps.get(0).serial();
        additions = new ByteSink[shop.products()];
        for (int i = 0; i < newBaskets.size(); i++) {
            distribute(steps.get(steps.size() - newBaskets.size() + i).serial(), newBaskets.get(i), owned);
        }
    }

    /** Goes through the baskets twice, because an entry begins with its length. */
    private void distribute(long serial, byte[] baskets, BitSet owned) {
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

    private interface BasketVisitor {
        void visit(int product, int fromByte, int toByte);
    }

    private void forEachKept(byte[] baskets, BitSet owned, BasketVisitor visitor) {
        int[] kept = new int[additions.length];
        BasketCursor basket = new BasketCursor(baskets);
        for (int from = 0; basket.next(); from = basket.in.skip(0)) {
            for (int i = 0; i < basket.size; i++) {
                int product = basket.products[i];
                if (owned.get(product) && kept[product]++ < MAX_BASKETS_IN_STEP) {
                    visitor.visit(product, from, basket.in.skip(0));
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

    /** Returns a product's log without its expired steps and with its new ones; the same array if nothing changed. */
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

    /** Receives one basket of a log, with the serial number of its step. */
    interface LoggedBasketVisitor {
        void visit(long serial, BasketCursor basket);
    }

    static void forEachBasket(byte[] log, LoggedBasketVisitor visitor) {
        for (BasketCursor basket = new BasketCursor(log); basket.in.hasMore(); ) {
            long serial = basket.in.readLong();
            for (int end = basket.in.readInt() + basket.in.skip(0); basket.in.skip(0) < end && basket.next(); ) {
                visitor.visit(serial, basket);
            }
        }
    }
}
