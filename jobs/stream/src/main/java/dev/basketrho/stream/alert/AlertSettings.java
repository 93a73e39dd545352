package dev.basketrho.stream.alert;

import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.ThresholdRule;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants to hear of. None of it is inherited from a savepoint.
 *
 * @param detector null if only the rules are to alert
 * @param watched patterns for ids; empty for every product
 * @param names by product id. They come before those of the receipts
 */
public record AlertSettings(
        @Nullable ChangeDetector detector,
        List<String> watched,
        List<ThresholdRule> rules,
        Map<String, String> names,
        @Nullable URI alertmanager)
        implements Serializable {
    public static final AlertSettings NONE = new AlertSettings(null, List.of(), List.of(), Map.of(), null);

    /** How far back baskets are needed. */
    public long spanMillis() {
        return detector == null ? 0 : detector.spanMillis();
    }
}
