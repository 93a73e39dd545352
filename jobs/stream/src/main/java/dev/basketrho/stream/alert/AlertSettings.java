package dev.basketrho.stream.alert;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.ThresholdRule;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants to hear of. None of it is inherited from a savepoint.
 *
 * @param detector null if only the rules are to alert
 * @param watched patterns for ids; empty for every product
 * @param names by product id. They come before those of the receipts
 * @param shelves the same for subcategories, or else categories
 */
@Internal
public record AlertSettings(
        @Nullable ChangeDetector detector,
        List<String> watched,
        List<ThresholdRule> rules,
        Map<String, String> names,
        @Nullable URI alertmanager,
        Map<String, String> shelves)
        implements Serializable {
    public static final AlertSettings NONE = builder().build();

    /** With no shelves but those of the receipts. */
    public AlertSettings(
            @Nullable ChangeDetector detector,
            List<String> watched,
            List<ThresholdRule> rules,
            Map<String, String> names,
            @Nullable URI alertmanager) {
        this(detector, watched, rules, names, alertmanager, Map.of());
    }

    /** How far back baskets are needed. */
    public long spanMillis() {
        return detector == null ? 0 : detector.spanMillis();
    }

    /** With every default. */
    public static Builder builder() {
        return new Builder();
    }

    /** Sets the fields by their names. It is the one place for their defaults. */
    public static final class Builder {
        private @Nullable ChangeDetector detector;
        private List<String> watched = List.of();
        private List<ThresholdRule> rules = List.of();
        private @Nullable URI alertmanager;
        private Map<String, ProductDescription> catalog = Map.of();

        private Builder() {}

        public Builder detector(@Nullable ChangeDetector value) {
            detector = value;
            return this;
        }

        public Builder watched(List<String> value) {
            watched = value;
            return this;
        }

        public Builder rules(List<ThresholdRule> value) {
            rules = value;
            return this;
        }

        public Builder alertmanager(@Nullable URI value) {
            alertmanager = value;
            return this;
        }

        public Builder catalog(Map<String, ProductDescription> value) {
            catalog = value;
            return this;
        }

        public AlertSettings build() {
            return new AlertSettings(
                    detector,
                    watched,
                    rules,
                    labels(ProductDescription::name),
                    alertmanager,
                    labels(ProductDescription::shelf));
        }

        private Map<String, String> labels(Function<ProductDescription, String> label) {
            Map<String, String> labels = new HashMap<>();
            catalog.forEach((id, description) -> labels.put(id, label.apply(description)));
            labels.values().removeIf(String::isEmpty);
            return labels;
        }
    }
}
