package dev.basketrho.stream.count;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.basket.HorizonKeeper;
import dev.basketrho.stream.count.TallyOperator.Sums;
import dev.basketrho.stream.wire.Addressed;
import java.time.Duration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.jspecify.annotations.Nullable;

/** The changes that baskets make to the counts: as they come, and again as they leave the horizon, if there is one. */
@Internal
public record Tallies(DataStream<Addressed> pairs, DataStream<Addressed> products) {
    public static Tallies of(DataStream<CountedBasket> baskets, @Nullable Duration horizon, Windows windows) {
        return of(baskets, horizon, windows, Long.MAX_VALUE);
    }

    /** With the bonus of each basket from a time on. It goes by the basket's own time, so a basket leaves as it came. */
    public static Tallies of(
            DataStream<CountedBasket> baskets, @Nullable Duration horizon, Windows windows, long weighedFrom) {
        if (horizon == null) {
            return TallyOperator.tally(baskets, "tally", Sums.ALL, weighedFrom);
        }
        Tallies coming = TallyOperator.tally(HorizonKeeper.admit(baskets, horizon), "tally", Sums.COUNTS, weighedFrom);
        Tallies leaving = TallyOperator.tally(
                HorizonKeeper.expire(baskets, horizon, windows), "tally-leaving", Sums.COUNTS, weighedFrom);
        // The horizon stores no prices, so it cannot take them out again. They are therefore added up over all baskets,
        // even those that are too old to count, and the sums do not depend on how the input was divided into runs.
        Tallies prices = TallyOperator.tally(baskets, "tally-prices", Sums.PRICES, weighedFrom);
        return new Tallies(coming.pairs.union(leaving.pairs), coming.products.union(leaving.products, prices.products));
    }

    /** Adds an empty change in the window of each element, so that the window is closed even if it has no basket. */
    public Tallies withWindows(DataStream<Boolean> windowsToClose) {
        return new Tallies(
                pairs,
                products.union(windowsToClose
                        .map(element -> new Addressed(0, new ProductChanges.Builder().build()), Addressed.TYPE)
                        .name("requested-windows")
                        .uid("requested-windows")));
    }
}
