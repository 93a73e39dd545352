package dev.basketrho.input;

import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.rule.Sampler;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the products of some basket fragments of a chunk, so that {@link Exports} can tell copies of a basket from its parts. A
 * fragment is a run of neighbouring lines with one basket id. Ids are picked by their hash, so every file picks the same ones.
 */
final class FragmentSample {
    /** A basket id in one store on one day. */
    record BasketDay(long idHash, long storeKey, long day) {}

    /** {@code products} has one bit, chosen by a hash, for each product. */
    record Fragment(BasketDay key, long time, long products) {}

    /** The baskets in about this much of the input are picked, and all of those in a smaller input. */
    private static final double SAMPLE_BYTES = 4 << 20;

    /** With few different ids, the picked ones could be most of the input. */
    private static final int MOST_PER_CHUNK = 50_000;

    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    final List<Fragment> picked = new ArrayList<>();

    /** The chunk's first fragment, unless it is among the picked ones. */
    @Nullable
    Fragment first;

    private final double fraction;
    private long fragments;
    private long idHash;
    private long storeKey;
    private long time;
    private long products;

    FragmentSample(long inputBytes) {
        fraction = SAMPLE_BYTES / (double) Math.max(1, inputBytes);
    }

    /** Notes a sale line. */
    void offer(long basketIdHash, LineParser line) {
        if (fragments == 0 || basketIdHash != idHash) {
            endFragment();
            fragments++;
            idHash = basketIdHash;
            storeKey = line.storeKey();
            time = line.time();
            products = 0;
        }
        for (int number = 0; number < line.products(); number++) {
            products |= 1L << HashCommon.mix(line.productKey(number));
        }
    }

    /** Ends the fragment of the last line. */
    void endFragment() {
        if (fragments > 0 && isPicked() && picked.size() < MOST_PER_CHUNK) {
            picked.add(current());
        } else if (fragments == 1) {
            first = current();
        }
    }

    /** Returns the chunk's last fragment, unless it is among the picked ones. */
    @Nullable
    Fragment last() {
        return fragments == 0 || isPicked() ? null : current();
    }

    private boolean isPicked() {
        return Sampler.isPicked(idHash, fraction);
    }

    private Fragment current() {
        return new Fragment(new BasketDay(idHash, storeKey, Math.floorDiv(time, DAY_MILLIS)), time, products);
    }
}
