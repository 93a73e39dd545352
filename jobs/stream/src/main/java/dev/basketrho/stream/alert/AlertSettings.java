package dev.basketrho.stream.alert;

import dev.basketrho.core.Internal;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.core.rank.Description;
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
public record AlertSettings(
        @Nullable ChangeDetector detector,
        List<String> watched,
        List<ThresholdRule> rules,
        Map<String, String> names,
        @Nullable URI alertmanager,
        Map<String, String> shelves)
        implements Serializable {
    public static final AlertSettings NONE = new AlertSettings(null, List.of(), List.of(), Map.of(), null);

    /** With no shelves but those of the receipts. */
    public AlertSettings(
            @Nullable ChangeDetector detector,
            List<String> watched,
            List<ThresholdRule> rules,
            Map<String, String> names,
            @Nullable URI alertmanager) {
        this(detector, watched, rules, names, alertmanager, Map.of());
    }

    /** With the names and shelves of a catalog. */
    @Internal
    public static AlertSettings of(
            @Nullable ChangeDetector detector,
            List<String> watched,
            List<ThresholdRule> rules,
            Map<String, Description> catalog,
            @Nullable URI alertmanager) {
        return new AlertSettings(
                detector,
                watched,
                rules,
                labels(catalog, Description::name),
                alertmanager,
                labels(catalog, Description::shelf));
    }

    private static Map<String, String> labels(Map<String, Description> catalog, Function<Description, String> label) {
        Map<String, String> labels = new HashMap<>();
        catalog.forEach((id, description) -> labels.put(id, label.apply(description)));
        labels.values().removeIf(String::isEmpty);
        return labels;
    }

    /** How far back baskets are needed. */
    public long spanMillis() {
        return detector == null ? 0 : detector.spanMillis();
    }
}
