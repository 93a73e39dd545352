package dev.basketrho.stream.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Durations;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** What an alert is about, before its products have their names. */
public sealed interface Finding extends Serializable {
    TypeInformation<Finding> TYPE = WireType.serializable(Finding.class);

    Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf);

    /** A change beyond noise. */
    record Changed(Change change) implements Finding {
        private static final int MOST_NAMED = 5;

        @Override
        public Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf) {
            return alert(
                    windowEnd,
                    change.kind().name().toLowerCase(Locale.ROOT),
                    change.product(),
                    change.related(),
                    change.rhoBefore(),
                    change.rhoAfter(),
                    message(nameOf),
                    change.others());
        }

        private String message(UnaryOperator<String> nameOf) {
            String product = nameOf.apply(change.product());
            String both = product + " and " + nameOf.apply(change.related());
            String headline =
                    switch (change.kind()) {
                        case FORMED -> both + " are now bought together far more often.";
                        case DISSOLVED -> both + " are now bought together far less often.";
                        case TURNED_COMPLEMENT ->
                            both + " used to stand in for each other, and are now bought together.";
                        case TURNED_SUBSTITUTE ->
                            both + " used to be bought together, and now stand in for each other.";
                        case COMPANIONS_CHANGED -> product + " is now bought with different products.";
                    };
            String baskets =
                    change.kind() == Change.Kind.COMPANIONS_CHANGED ? "its baskets" : "the baskets with " + product;
            return headline + " Share of " + baskets + ", before and in the last " + period() + "."
                    + shares("More often", true, nameOf) + shares("Less often", false, nameOf) + others(nameOf);
        }

        private String period() {
            Duration recent = Duration.ofMillis(change.recentMillis());
            return recent.toDays() > 1 && recent.equals(Duration.ofDays(recent.toDays()))
                    ? recent.toDays() + " days"
                    : Durations.format(recent);
        }

        private String shares(String lead, boolean gained, UnaryOperator<String> nameOf) {
            List<String> shares = change.moved().stream()
                    .filter(share -> share.gained() == gained)
                    .map(share -> String.format(
                            Locale.ROOT,
                            "%s from %.0f%% to %.0f%%",
                            nameOf.apply(share.companion()),
                            100 * share.before(),
                            100 * share.after()))
                    .toList();
            return shares.isEmpty() ? "" : " " + lead + ": " + String.join("; ", shares) + ".";
        }

        private String others(UnaryOperator<String> nameOf) {
            int unnamed = change.others().size() - MOST_NAMED;
            return change.others().isEmpty()
                    ? ""
                    : " The same goes for "
                            + change.others().stream()
                                    .limit(MOST_NAMED)
                                    .map(nameOf)
                                    .collect(Collectors.joining("; "))
                            + (unnamed > 0 ? "; and " + unnamed + " more." : ".");
        }
    }

    /** A rule that has fired. The rho before is NaN if the pair had none. */
    record Crossed(ThresholdRule rule, double rhoBefore, double rho) implements Finding {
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
            Alert alert =
                    alert(windowEnd, "threshold", rule.product(), rule.other(), rhoBefore, rho, message, List.of());
            alert.setAlertId(idOf(alert.getAlertId(), rule));
            return alert;
        }
    }

    private static Alert alert(
            Instant windowEnd,
            String kind,
            String product,
            String related,
            double before,
            double after,
            String message,
            List<String> also) {
        return new Alert(
                windowEnd,
                idOf(windowEnd, kind, product, related),
                kind,
                product,
                related,
                Double.isNaN(before) ? null : before,
                Double.isNaN(after) ? null : after,
                message,
                also);
    }

    private static String idOf(Object... parts) {
        return UUID.nameUUIDFromBytes(Arrays.stream(parts)
                        .map(String::valueOf)
                        .collect(Collectors.joining("\0"))
                        .getBytes(UTF_8))
                .toString();
    }
}
