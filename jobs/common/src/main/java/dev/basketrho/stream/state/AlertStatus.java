package dev.basketrho.stream.state;

import dev.basketrho.avro.state.StoredCoverage;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.history.AlertCoverage;
import java.io.IOException;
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
        try {
            return new AlertStatus(
                    operators.list(StateLayout.CHANGES_UID, StateLayout.alertCoverage(), false).stream()
                            .findFirst()
                            .map(AlertStatus::restore),
                    operators
                            .list(StateLayout.ALERTS_UID, StateLayout.undeliveredAlerts(), false)
                            .size());
        } catch (Exception e) {
            throw new IOException("cannot read the alerts' state in " + savepoint.path(), e);
        }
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
