package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.function.Consumer;

/** Packs pair counts into batches that are large enough to ship cheaply. */
@Internal
public final class PairBatcher {
    private static final int BATCH_SIZE = 1 << 18;

    private final Consumer<PairChanges> out;
    private PairChanges.Builder batch = new PairChanges.Builder();

    public PairBatcher(Consumer<PairChanges> out) {
        this.out = out;
    }

    public void add(ProductPair pair, long baskets) {
        add(pair, baskets, 0);
    }

    public void add(ProductPair pair, long baskets, long bonus) {
        batch.add(pair, baskets, bonus);
        if (batch.size() == BATCH_SIZE) {
            flush();
        }
    }

    public void flush() {
        if (batch.size() > 0) {
            out.accept(batch.build());
            batch = new PairChanges.Builder();
        }
    }
}
