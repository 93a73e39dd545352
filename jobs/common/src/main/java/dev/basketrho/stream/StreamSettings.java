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

    public static final StreamSettings DEFAULTS = builder().build();

    public static StreamSettings of(Manifest manifest) {
        return builder()
                .basketGap(Duration.ofMillis(manifest.getBasketGapMs()))
                .maxBasketSize(manifest.getMaxBasketSize())
                .timezone(ZoneId.of(manifest.getTimezone()))
                .exclude(List.copyOf(manifest.getExclude()))
                .retention(new Retention(
                        Duration.ofMillis(manifest.getBasketRetentionMs()), duration(manifest.getSalesRetentionMs())))
                .horizon(duration(manifest.getHorizonMs()))
                .window(duration(manifest.getWindowMs()))
                .eligibility(new Eligibility(manifest.getMinBaskets(), manifest.getMinUnitsMicros()))
                .topK(manifest.getTopK())
                .minChange(manifest.getMinChange())
                .allPairs(manifest.getAllPairs())
                .build();
    }

    private static @Nullable Duration duration(@Nullable Long millis) {
        return millis == null ? null : Duration.ofMillis(millis);
    }

    /** The same baskets and rho, sent on other terms. */
    public StreamSettings streaming(
            Retention kept, @Nullable Duration newHorizon, @Nullable Duration newWindow, double leastChange) {
        return toBuilder()
                .retention(kept)
                .horizon(newHorizon)
                .window(newWindow)
                .minChange(leastChange)
                .build();
    }

    public Manifest toManifest(ReadingHistory history, List<String> topics) {
        return Manifest.newBuilder()
                .setTopics(topics)
                .setHorizonMs(horizon == null ? null : horizon.toMillis())
                .setBasketRetentionMs(retention.baskets().toMillis())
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

    /** With every default. */
    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .basketGap(basketGap)
                .maxBasketSize(maxBasketSize)
                .timezone(timezone)
                .exclude(exclude)
                .retention(retention)
                .horizon(horizon)
                .window(window)
                .eligibility(eligibility)
                .topK(topK)
                .minChange(minChange)
                .allPairs(allPairs);
    }

    /** Sets the fields by their names. It is the one place for their defaults. */
    public static final class Builder {
        private Duration basketGap = Duration.ofHours(6);
        private int maxBasketSize = 2000;
        private ZoneId timezone = ZoneId.of("UTC");
        private List<String> exclude = List.of();
        private Retention retention = Retention.DEFAULT;
        private @Nullable Duration horizon;
        private @Nullable Duration window = Duration.ofHours(1);
        private Eligibility eligibility = new Eligibility(10, 0);
        private int topK = 20;
        private double minChange = 0.005;
        private boolean allPairs;

        private Builder() {}

        public Builder basketGap(Duration value) {
            basketGap = value;
            return this;
        }

        public Builder maxBasketSize(int value) {
            maxBasketSize = value;
            return this;
        }

        public Builder timezone(ZoneId value) {
            timezone = value;
            return this;
        }

        public Builder exclude(List<String> value) {
            exclude = value;
            return this;
        }

        public Builder retention(Retention value) {
            retention = value;
            return this;
        }

        public Builder horizon(@Nullable Duration value) {
            horizon = value;
            return this;
        }

        public Builder window(@Nullable Duration value) {
            window = value;
            return this;
        }

        public Builder eligibility(Eligibility value) {
            eligibility = value;
            return this;
        }

        public Builder topK(int value) {
            topK = value;
            return this;
        }

        public Builder minChange(double value) {
            minChange = value;
            return this;
        }

        public Builder allPairs(boolean value) {
            allPairs = value;
            return this;
        }

        public StreamSettings build() {
            return new StreamSettings(
                    basketGap,
                    maxBasketSize,
                    timezone,
                    exclude,
                    retention,
                    horizon,
                    window,
                    eligibility,
                    topK,
                    minChange,
                    allPairs);
        }
    }
}
