package dev.basketrho.stream.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** What an alert is about. It has product ids, and becomes an alert once their names are known. */
@Internal
public sealed interface Finding extends Serializable {
    TypeInformation<Finding> TYPE = WireType.serializable(Finding.class);

    Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf);

    /** Attaches the names that a catalog has for this finding's products. They take precedence over the receipts' names. */
    default Finding namedBy(CatalogSnapshot catalog) {
        Map<String, String> names = new HashMap<>();
        toAlert(
                Instant.EPOCH,
                id -> names.computeIfAbsent(
                        id, mentioned -> catalog.describe(id).name()));
        names.values().removeIf(String::isEmpty);
        return names.isEmpty() ? this : new Named(this, names);
    }

    /** Returns how an alert's message refers to a product, whose name may be unknown. */
    static String mention(String id, @Nullable String name) {
        return name == null || name.equals(id) ? id : name + " (" + id + ")";
    }

    /** A finding with the names of some of its products, by their ids. */
    record Named(Finding finding, Map<String, String> names) implements Finding {
        @Override
        public Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf) {
            return finding.toAlert(
                    windowEnd, id -> names.containsKey(id) ? mention(id, names.get(id)) : nameOf.apply(id));
        }
    }

    /** A change that the statistical tests have found. */
    record Changed(Change change) implements Finding {
        @Override
        public Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf) {
            String kind = change.kind().name().toLowerCase(Locale.ROOT);
            return new Alert(
                    windowEnd,
                    idOf(windowEnd, kind, change.product(), change.related()),
                    kind,
                    change.product(),
                    change.related(),
                    nullIfNaN(change.rhoBefore()),
                    nullIfNaN(change.rhoAfter()),
                    new ChangeMessage(change, nameOf).text(),
                    change.others(),
                    nullIfNaN(change.basketsPerWeek()));
        }
    }

    /** A threshold rule that has fired. The rho before is NaN if the pair had none. */
    record Crossed(ThresholdRule rule, double rhoBefore, double rho) implements Finding {
        private static final String KIND = "threshold";

        @Override
        public Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf) {
            String message = String.format(
                    Locale.ROOT,
                    "The rho of %s and %s is %.3f, %s your threshold of %s.%s",
                    nameOf.apply(rule.product()),
                    nameOf.apply(rule.other()),
                    rho,
                    rule.above() ? "above" : "below",
                    rule.threshold(),
                    Double.isNaN(rhoBefore) ? "" : String.format(Locale.ROOT, " It was %.3f.", rhoBefore));
            String id = idOf(idOf(windowEnd, KIND, rule.product(), rule.other()), rule);
            return new Alert(
                    windowEnd, id, KIND, rule.product(), rule.other(), nullIfNaN(rhoBefore), rho, message, List.of());
        }
    }

    private static @Nullable Double nullIfNaN(double value) {
        return Double.isNaN(value) ? null : value;
    }

    private static String idOf(Object... parts) {
        return UUID.nameUUIDFromBytes(Arrays.stream(parts)
                        .map(String::valueOf)
                        .collect(Collectors.joining("\0"))
                        .getBytes(UTF_8))
                .toString();
    }
}
