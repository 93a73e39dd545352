package dev.basketrho.stream.state;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.state.StoredCoverage;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.history.AlertCoverage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Where the alerts stood when a savepoint was taken.
 *
 * @param coverage empty if alerts were off, or had made no check
 * @param undelivered the alerts that Alertmanager had not yet accepted
 */
@Internal
public record AlertStatus(Optional<AlertCoverage> coverage, int undelivered) {
    public static AlertStatus in(SavepointInfo savepoint) throws IOException {
        StoredOperators operators = StoredOperators.of(savepoint);
        List<StoredCoverage> coverage = operators.list(StateLayout.CHANGES_UID, StateLayout.alertCoverage(), false);
        List<Alert> undelivered = operators.list(StateLayout.ALERTS_UID, StateLayout.undeliveredAlerts(), false);
        return new AlertStatus(coverage.stream().findFirst().map(AlertStatus::restore), undelivered.size());
    }

    public static StoredCoverage store(AlertCoverage from) {
        return new StoredCoverage(
                from.periodMillis(),
                from.basketsPerWeek(),
                from.hasBegun(),
                from.watched(),
                from.quick(),
                from.tooRare());
    }

    private static AlertCoverage restore(StoredCoverage from) {
        return new AlertCoverage(
                from.getPeriodMs(),
                from.getBasketsPerWeek(),
                from.getHasBegun(),
                from.getWatched(),
                from.getQuick(),
                from.getTooRare());
    }
}
