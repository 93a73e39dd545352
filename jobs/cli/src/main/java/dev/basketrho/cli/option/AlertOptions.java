package dev.basketrho.cli.option;

import dev.basketrho.api.AlertSensitivity;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for alerts. */
final class AlertOptions {
    @Option(names = "--alert-sensitivity", paramLabel = "S", description = "off, low, normal or high. Default: normal.")
    AlertSensitivity sensitivity = AlertSensitivity.NORMAL;

    @Option(
            names = "--alert-period",
            paramLabel = "D",
            description = "Fourteen times the time between checks. Default: 14d, or up to 98d in a quiet shop.")
    @Nullable
    String period;

    @Option(
            names = "--alert-watch",
            split = ",",
            paramLabel = "PATTERN",
            description = "Look for changes only in these ids, or --catalog names. * and ? are wildcards.")
    List<String> watched = new ArrayList<>();

    @Option(
            names = "--alert-rule",
            split = ",",
            paramLabel = "A~B<X",
            description = "Alert when the rho of two product ids goes below (<) or above (>) X.")
    List<String> rules = new ArrayList<>();

    @Option(names = "--alertmanager", paramLabel = "URL", description = "Also post the alerts to this Alertmanager.")
    @Nullable
    String alertmanager;

    /** The settings have no catalog, which the run adds once it has fitted it to the input. */
    AlertSettings settings(StreamSettings stream) {
        Duration recent = period == null ? null : Checks.duration("--alert-period", period);
        if (recent != null && recent.compareTo(Duration.ofMinutes(1)) < 0) {
            throw new BadInputException("--alert-period is " + period + ". Give at least 1m.");
        }
        return new AlertSettings(
                sensitivity.detector(recent, stream.window()),
                watched.stream().map(String::strip).toList(),
                rules.stream().map(ThresholdRule::parse).distinct().toList(),
                alertmanager == null ? null : Checks.url("--alertmanager", alertmanager),
                Map.of());
    }
}
