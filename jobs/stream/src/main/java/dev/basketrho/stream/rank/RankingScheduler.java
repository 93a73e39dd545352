package dev.basketrho.stream.rank;

import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import java.util.List;

/** Decides in which window the next ranking runs. It notes each decision in the memory, which checkpoints save. */
record RankingScheduler(RankerSettings settings, RankerMemory memory) {
    private static final long NEVER_RANKED = 0;

    RankerMemory toMemory(AssortmentTracker products) {
        memory.setWeighedFromMs(settings.weighedFrom());
        memory.setHasCatalog(!products.catalog().products().isEmpty());
        memory.setMustMatch(products.catalog().terms().mustMatch().columns());
        memory.setEligible(List.copyOf(products.eligible()));
        memory.setRare(List.copyOf(products.rare()));
        return memory;
    }

    /** Notes that a window, given by its last millisecond, has closed. If this returns true, the caller must rank. */
    boolean ranksAt(long window, boolean isLast, long fingerprint, AssortmentTracker products, int newlyEligible) {
        int entered = memory.getEntered() + newlyEligible;
        boolean ignoresTime =
                settings.schedule().followsGrowth() && settings.backfill().includes(window);
        long elapsed = ignoresTime ? 0 : Math.abs(window - memory.getRankedAtMs());
        int eligible = products.eligible().size();
        boolean ranks = isLast
                || memory.getFingerprint() != fingerprint
                || settings.schedule().isDue(elapsed, memory.getRankedLines(), products.lines(), entered, eligible);
        memory.setLastWindowMs(window);
        memory.setIsStale(!ranks);
        memory.setEntered(ranks ? 0 : entered);
        if (ranks) {
            memory.setFingerprint(fingerprint);
            memory.setRankedAtMs(window);
            memory.setRankedLines(products.lines());
        }
        return ranks;
    }

    /** Makes a ranking due in the next window in which one is possible. */
    void forgetRanking() {
        memory.setFingerprint(NEVER_RANKED);
        memory.setIsStale(false);
    }

    /** Whether a window has closed since the last ranking. */
    boolean isStale() {
        return memory.getIsStale();
    }

    long lastWindow() {
        return memory.getLastWindowMs();
    }
}
