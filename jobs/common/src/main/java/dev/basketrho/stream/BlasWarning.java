package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.Blas;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Tuning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.RuntimeContext;

/** Carries {@link Blas#warning} from the tasks to the client, whose user does not see a TaskManager's log. */
@Internal
public final class BlasWarning {
    private static final String ACCUMULATOR = "blas-warning";

    private BlasWarning() {}

    /** Does nothing for a matrix that is too small to need OpenBLAS, so that it is not loaded in vain. */
    public static void send(RuntimeContext task, RhoView matrix) {
        if (matrix.eligibleCount() >= Tuning.DEFAULT.blasFrom() && task.getAccumulator(ACCUMULATOR) == null) {
            Blas.warning().ifPresent(warning -> {
                ListAccumulator<String> warnings = new ListAccumulator<>();
                warnings.add(warning);
                task.addAccumulator(ACCUMULATOR, warnings);
            });
        }
    }

    /** Returns one warning, however many tasks have sent one. */
    public static Optional<String> in(Map<String, Object> accumulators) {
        return accumulators.get(ACCUMULATOR) instanceof List<?> warnings
                ? warnings.stream().findFirst().map(warning -> "on a TaskManager, " + warning)
                : Optional.empty();
    }
}
