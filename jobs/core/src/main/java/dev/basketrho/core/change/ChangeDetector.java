package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.change.attribution.CauseAttribution;
import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.detection.ProductTester;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.change.history.ProductBasketLog;
import dev.basketrho.core.change.history.ShopHistory;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.count.PackedBaskets;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The entry point to change detection. It holds the settings, and can run all three stages of a check. */
@Internal
public record ChangeDetector(CheckSettings settings) implements Serializable {
    /** The changes that are new, and the causes to pass to the next check. */
    public record Outcome(List<Change> changes, List<Cause> causes) {}

    /** Makes a detector with a fixed period and the usual minimum shift. */
    public ChangeDetector(long recentMillis, double falseAlarmRate) {
        this(new CheckSettings(recentMillis, falseAlarmRate, false, 1));
    }

    public long recentMillis() {
        return settings.periodMillis();
    }

    public double falseAlarmRate() {
        return settings.falseAlarmRate();
    }

    public long spanMillis() {
        return settings.maxLookBackMillis();
    }

    public boolean isDue(long lastCheck, long windowEnd) {
        return settings.shortestScale().isDue(lastCheck, windowEnd);
    }

    /** Runs one check on all the baskets, in one thread. It finds nothing until they span more than a period. */
    public Outcome check(List<PackedBaskets> baskets, long end, List<Cause> known, Predicate<String> watched) {
        ShopHistory.Update update = new ShopHistory(settings).advance(baskets, end, watched, Replacements.NONE);
        ShopSnapshot shop = update.snapshot();
        ProductBasketLog logs = new ProductBasketLog(shop, update.newBaskets(), shop.due());
        ProductTester tester = new ProductTester(shop);
        List<Candidate> candidates = new ArrayList<>();
        shop.due().stream().forEach(due -> candidates.addAll(tester.test(due, logs.update(due, new byte[0]))));
        List<Change> changes = new ArrayList<>();
        List<Cause> causes = CauseAttribution.run(shop, id -> ProductDescription.NONE, candidates, known, changes::add);
        return new Outcome(changes, causes);
    }
}
