package dev.basketrho.cli.command;

import dev.basketrho.cli.option.InputOptions;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.input.FileInput;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.basket.BasketGatherer;
import dev.basketrho.stream.lake.InputLister;
import dev.basketrho.stream.lake.Listing;
import dev.basketrho.stream.lake.PathPattern;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the baskets of some files, in memory and in time order, for the commands that start no job.
 *
 * @param gatherer has the names and categories that the receipts give
 */
record GatheredReceipts(List<CountedBasket> baskets, BasketGatherer gatherer, boolean hasTimes) {
    static GatheredReceipts read(
            List<Place> inputs,
            @Nullable Place catalog,
            InputOptions reading,
            @Nullable PathPattern paths,
            StreamSettings settings,
            Terminal terminal)
            throws Exception {
        ReadOptions options = reading.toOptions(settings.timezone(), ReadOptions.FAR_FUTURE);
        Listing listing = new InputLister(Stream.ofNullable(catalog).toList(), options, paths, false)
                .list(inputs, terminal::warn);
        try (LocalCopies copies = new LocalCopies()) {
            InputPlan plan = FileInput.survey(
                    listing, options, ReadingHistory.NONE, Set.of(), Place.of(copies.scratch()), terminal);
            plan.requireMostlyUsable();
            plan.understood().forEach(terminal::note);
            plan.warnings(new Exclusions(settings.exclude()), catalog != null).forEach(terminal::warn);
            BasketGatherer gatherer = new BasketGatherer(settings);
            List<CountedBasket> all =
                    terminal.progress(() -> "Forming the baskets").during(() -> gatherer.gather(plan.chunks()));
            if (gatherer.linesRejected() > 0) {
                terminal.warn(Terminal.count(gatherer.linesRejected())
                        + " lines are left out. `basketrho run` lists them in rejected/.");
            }
            return new GatheredReceipts(all, gatherer, plan.earliestSale() != plan.latestSale());
        }
    }
}
