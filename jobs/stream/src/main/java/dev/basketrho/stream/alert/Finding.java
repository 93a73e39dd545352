package dev.basketrho.stream.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** What an alert is about. It has product ids, and becomes an alert once their names are known. */
@Internal
public sealed interface Finding extends Serializable {
    TypeInformation<Finding> TYPE = WireType.serializable(Finding.class);

    Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf);

    /** A change that the statistical tests have found. */
    record Changed(Change change) implements Finding {
        @Override
        public Alert toAlert(Instant windowEnd, UnaryOperator<String> nameOf) {
            Alert alert = alert(
                    windowEnd,
                    change.kind().name().toLowerCase(Locale.ROOT),
                    change.product(),
                    change.related(),
                    change.rhoBefore(),
                    change.rhoAfter(),
                    new ChangeMessage(change, nameOf).text(),
                    change.others());
            alert.setBasketsPerWeek(Double.isNaN(change.basketsPerWeek()) ? null : change.basketsPerWeek());
            return alert;
        }
    }

    /** A threshold rule that has fired. The rho before is NaN if the pair had none. */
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
