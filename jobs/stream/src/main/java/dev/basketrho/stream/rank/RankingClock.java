package dev.basketrho.stream.rank;

import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import java.util.List;

/** Remembers the last ranking, and says in which window the next is due. */
final class RankingClock {
    private static final long NEVER_RANKED = 0;

    private final RankerSettings settings;
    private final long fingerprint;
    private long rankedWith = NEVER_RANKED;
    private long rankedAt;
    private long rankedLines;
    private long lastWindow;
    private boolean isStale;
    private int entered;

    RankingClock(RankerSettings settings, long fingerprint) {
        this.settings = settings;
        this.fingerprint = fingerprint;
    }

    void restore(RankerMemory memory) {
        rankedWith = memory.getFingerprint();
        rankedAt = memory.getRankedAtMs();
        rankedLines = memory.getRankedLines();
        lastWindow = memory.getLastWindowMs();
        isStale = memory.getIsStale();
        entered = memory.getEntered();
    }

    RankerMemory toMemory(AssortmentTracker stock) {
        return new RankerMemory(
                settings.weighedFrom(),
                !settings.catalog().isEmpty(),
                rankedWith,
                rankedAt,
                lastWindow,
                isStale,
                rankedLines,
                entered,
                List.copyOf(stock.eligible()),
                List.copyOf(stock.rare()));
    }

    /** Notes a window by its last millisecond. If it returns true, the ranking is taken to be done. */
    boolean ranksAt(long window, boolean isLast, AssortmentTracker stock, int newlyEligible) {
        lastWindow = window;
        entered += newlyEligible;
        isStale = !isLast
                && rankedWith == fingerprint
                && !settings.cadence()
                        .isDue(
                                Math.abs(window - rankedAt),
                                rankedLines,
                                stock.lines(),
                                entered,
                                stock.eligible().size());
        if (!isStale) {
            rankedWith = fingerprint;
            rankedAt = window;
            rankedLines = stock.lines();
            entered = 0;
        }
        return !isStale;
    }

    /** The next window that can be ranked will be. */
    void forgetRanking() {
        rankedWith = NEVER_RANKED;
        isStale = false;
    }

    boolean isStale() {
        return isStale;
    }

    long lastWindow() {
        return lastWindow;
    }
}
