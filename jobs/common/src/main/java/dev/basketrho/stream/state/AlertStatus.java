package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import dev.basketrho.core.change.Coverage;
import java.io.IOException;
import java.util.Optional;

/**
 * Where the alerts stood when a savepoint was taken.
 *
 * @param coverage empty if alerts were off, or had made no check
 * @param undelivered the alerts that Alertmanager had not answered for
 */
@Internal
public record AlertStatus(Optional<Coverage> coverage, int undelivered) {
    public static AlertStatus in(SavepointInfo savepoint) throws IOException {
        StoredOperators operators = StoredOperators.of(savepoint);
        try {
            return new AlertStatus(
                    operators.list(StateLayout.CHANGES_UID, StateLayout.alertCoverage(), false).stream()
                            .findFirst()
                            .map(stored -> new Coverage(
                                    stored.getPeriodMs(),
                                    stored.getBasketsPerWeek(),
                                    stored.getHasBegun(),
                                    stored.getWatched(),
                                    stored.getQuick(),
                                    stored.getTooRare())),
                    operators
                            .list(StateLayout.ALERTS_UID, StateLayout.undeliveredAlerts(), false)
                            .size());
        } catch (Exception e) {
            throw new IOException("cannot read the alerts' state in " + savepoint.path(), e);
        }
    }
}
