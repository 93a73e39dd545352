package dev.basketrho.stream;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Windows;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.layout.SaleOptions;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose for the streaming job.
 *
 * @param horizon null to count for ever
 * @param window null for one window over the whole input
 */
@Internal
public record StreamSettings(
        Duration basketGap,
        int maxBasketSize,
        ZoneId timezone,
        List<String> exclude,
        Retention retention,
        @Nullable Duration horizon,
        @Nullable Duration window,
        Eligibility eligibility,
        int topK,
        double minChange,
        boolean allPairs)
        implements Serializable {

    public static final int MOST_IN_BASKET = 10_000;

    public static final int MOST_LISTED = 1_000;

    /** The number of key groups, and so the most tasks or threads of a job. Savepoints rest on it, so it can never change. */
    public static final int KEY_GROUPS = 120;

    /** The default of every setting, for the command line and the library alike. */
    public static final StreamSettings DEFAULTS = new StreamSettings(
            SaleOptions.USUAL_BASKET_GAP,
            /* maxBasketSize= */ 2000,
            ZoneId.of("UTC"),
            /* exclude= */ List.of(),
            Retention.DEFAULT,
            /* horizon= */ null,
            /* window= */ Duration.ofHours(1),
            new Eligibility(10, 0),
            /* topK= */ 20,
            /* minChange= */ 0.005,
            /* allPairs= */ false);

    public static StreamSettings of(Manifest manifest) {
        return new StreamSettings(
                Duration.ofMillis(manifest.getBasketGapMs()),
                manifest.getMaxBasketSize(),
                ZoneId.of(manifest.getTimezone()),
                List.copyOf(manifest.getExclude()),
                new Retention(
                        Duration.ofMillis(manifest.getBasketRetentionMs()),
                        duration(manifest.getSalesRetentionMs()),
                        Duration.ofMillis(manifest.getLedgerRetentionMs())),
                duration(manifest.getHorizonMs()),
                duration(manifest.getWindowMs()),
                new Eligibility(manifest.getMinBaskets(), manifest.getMinUnitsMicros()),
                manifest.getTopK(),
                manifest.getMinChange(),
                manifest.getAllPairs());
    }

    private static @Nullable Duration duration(@Nullable Long millis) {
        return millis == null ? null : Duration.ofMillis(millis);
    }

    /** Returns a copy with other values for the four settings that only the streaming job has. */
    public StreamSettings streaming(
            Retention kept, @Nullable Duration newHorizon, @Nullable Duration newWindow, double leastChange) {
        return new StreamSettings(
                basketGap,
                maxBasketSize,
                timezone,
                exclude,
                kept,
                newHorizon,
                newWindow,
                eligibility,
                topK,
                leastChange,
                allPairs);
    }

    public Manifest toManifest(ReadingHistory history, List<String> topics) {
        return Manifest.newBuilder()
                .setTopics(topics)
                .setHorizonMs(horizon == null ? null : horizon.toMillis())
                .setBasketRetentionMs(retention.baskets().toMillis())
                .setLedgerRetentionMs(retention.ledger().toMillis())
                .setSalesRetentionMs(
                        retention.sales() == null ? null : retention.sales().toMillis())
                .setBasketGapMs(basketGap.toMillis())
                .setMaxBasketSize(maxBasketSize)
                .setTimezone(timezone.getId())
                .setWindowMs(window == null ? null : window.toMillis())
                .setMinBaskets(eligibility.minBaskets())
                .setMinUnitsMicros(eligibility.minUnitsMicros())
                .setTopK(topK)
                .setMinChange(minChange)
                .setAllPairs(allPairs)
                .setExclude(exclude)
                .setDateOrder(
                        history.dateOrder() == null ? null : history.dateOrder().name())
                .setIdsAreNames(history.idsAreNames())
                .setLatestSaleMs(history.latestSale())
                .setFiles(history.files())
                .setLearned(history.learned())
                .setWhere(history.where())
                .build();
    }

    public Windows windows(long latestSale) {
        return window == null ? new Windows.Single(latestSale) : new Windows.Tumbling(window.toMillis(), timezone);
    }

    public ChunkReader chunkReader() {
        return new ChunkReader(timezone, new Exclusions(exclude), maxBasketSize);
    }

    public String horizonText() {
        return horizon == null ? "none" : Durations.format(horizon);
    }

    public String windowText() {
        return window == null ? "all" : Durations.format(window);
    }

    /** Refuses to continue counts that were made under other rules. The remaining settings are free to change. */
    public void requireCompatibleWith(Manifest stored, String savepoint) {
        requireCompatibleWith(of(stored), savepoint);
    }

    public void requireCompatibleWith(StreamSettings before, String savepoint) {
        List<String> conflicts = new ArrayList<>();
        if (!basketGap.equals(before.basketGap)) {
            conflicts.add(conflict("--basket-gap", Durations.format(before.basketGap), Durations.format(basketGap)));
        }
        if (maxBasketSize != before.maxBasketSize) {
            conflicts.add(conflict("--max-basket-size", before.maxBasketSize, maxBasketSize));
        }
        if (!timezone.getRules().equals(before.timezone.getRules())) {
            conflicts.add(conflict("--timezone", before.timezone, timezone));
        }
        if (!exclude.equals(before.exclude)) {
            conflicts.add(conflict("--exclude", before.exclude, exclude));
        }
        if (!Objects.equals(horizon, before.horizon)) {
            conflicts.add(conflict("--horizon", before.horizonText(), horizonText()));
        }
        if (!conflicts.isEmpty()) {
            throw new BadInputException(savepoint + " was counted with " + String.join(", and ", conflicts)
                    + ". Leave the option out to keep the savepoint's value, or count again from the receipts.");
        }
    }

    private static String conflict(String option, Object stored, Object given) {
        return option + " " + stored + ", not " + given;
    }
}
