package dev.basketrho.stream.rho;

import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.SlotMemory;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices an assortment that outgrows a task's memory, and tells the metrics, the log and the client. */
final class TileLimit {
    private static final Logger LOG = LoggerFactory.getLogger(TileLimit.class);

    private final SlotMemory memory;
    private final int mostTiled;
    private final int mostProducts;
    private final EligibleProducts assortment;
    private final LatestText explanation = new LatestText();
    private volatile boolean exceeded;

    TileLimit(SlotMemory memory, Eligibility eligibility, RuntimeContext runtime) {
        this.memory = memory;
        mostTiled = memory.mostProducts();
        mostProducts = memory.mostProducts(0);
        assortment = new EligibleProducts(eligibility);
        runtime.addAccumulator(Progress.OUTGROWN, explanation);
        Metrics.of(runtime).gauge("tiles_over_limit", () -> exceeded ? 1 : 0);
    }

    void add(ProductChanges changes) {
        assortment.add(changes);
        exceeded |= assortment.eligible() > mostProducts;
    }

    /** Checks the pairs of a wide assortment, whose memory grows with them. It assumes that the heap's other shares hold as many. */
    void checkPairsIn(TaskShares shares) {
        if (isWide()) {
            long pairs = shares.sum(RhoShare::heldPairs)
                    * Math.min(memory.slots(), memory.layout().shares());
            exceeded |= assortment.eligible() > memory.mostProducts(pairs);
        }
    }

    /** Whether there are too many products for G to be kept in tiles. */
    boolean isWide() {
        return assortment.eligible() > mostTiled;
    }

    EligibleProducts assortment() {
        return assortment;
    }

    /** Once true it stays so, since dropped tiles come back only with a restore. */
    boolean isExceeded() {
        return exceeded;
    }

    void report() {
        String now = memory.explainProducts(assortment.baskets(), assortment.mostPairs());
        if (!now.equals(explanation.getLocalValue())) {
            explanation.add(now);
            LOG.warn("{} The job keeps counting baskets, but sends no more recommendation lists.", now);
        }
    }
}
