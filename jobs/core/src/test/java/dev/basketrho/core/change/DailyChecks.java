package dev.basketrho.core.change;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.change.attribution.CauseAttribution;
import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.detection.ProductTester;
import dev.basketrho.core.change.history.AlertCoverage;
import dev.basketrho.core.change.history.CheckSettings;
import dev.basketrho.core.change.history.ProductBasketLog;
import dev.basketrho.core.change.history.ShopHistory;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.count.PackedBaskets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs the three stages of a check day by day, as the job does, and records what they find. */
public final class DailyChecks {
    public static final CheckSettings SETTINGS = new CheckSettings(14 * MissionShop.DAY, 0.1, true, 1);

    public final List<Change> changes = new ArrayList<>();
    public final List<Integer> daysReported = new ArrayList<>();
    public final Map<Integer, byte[]> logs = new HashMap<>();
    public AlertCoverage coverage;
    public ShopSnapshot shop;
    private final Function<String, ProductDescription> catalog;
    private List<Cause> causes = List.of();

    public DailyChecks() {
        this(id -> ProductDescription.NONE);
    }

    public DailyChecks(Function<String, ProductDescription> catalog) {
        this.catalog = catalog;
    }

    public DailyChecks over(List<List<MissionShop.Basket>> days, Predicate<String> watched) {
        ShopHistory history = new ShopHistory(SETTINGS);
        List<PackedBaskets> pending = new ArrayList<>();
        long lastCheck = Long.MIN_VALUE;
        for (int day = 1; day <= days.size(); day++) {
            pending.add(MissionShop.pack(days.get(day - 1)));
            if (history.isDue(lastCheck, day * MissionShop.DAY)) {
                lastCheck = day * MissionShop.DAY;
                check(history.advance(pending, lastCheck, watched, Replacements.NONE), day);
                pending.clear();
                history = new ShopHistory(SETTINGS, shop.ids(), shop.steps(), shop.vectors());
            }
        }
        return this;
    }

    private void check(ShopHistory.Update update, int day) {
        shop = update.snapshot();
        coverage = update.coverage();
        BitSet all = new BitSet();
        all.set(0, shop.products());
        ProductBasketLog log = new ProductBasketLog(shop, update.newBaskets(), all);
        ProductTester tester = new ProductTester(shop.forDetection());
        List<Candidate> candidates = new ArrayList<>();
        for (int product = 0; product < shop.products(); product++) {
            logs.put(product, log.update(product, logs.getOrDefault(product, new byte[0])));
            candidates.addAll(tester.test(product, logs.get(product)));
        }
        causes = CauseAttribution.run(shop, catalog, candidates, causes, change -> {
            changes.add(change);
            daysReported.add(day);
        });
    }
}
