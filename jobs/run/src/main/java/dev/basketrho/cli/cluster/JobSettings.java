package dev.basketrho.cli.cluster;

import static org.apache.flink.configuration.StateBackendOptions.STATE_BACKEND;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.backend.PackedHeapBackend;
import dev.basketrho.stream.state.SavepointInfo;
import java.util.Locale;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;

/** Combines the Flink settings of a job, and so decides its state backend. */
@Internal
public final class JobSettings {
    private JobSettings() {}

    /** Each layer overrides those before it. */
    static Configuration merge(Configuration... layers) {
        Configuration job = new Configuration();
        for (Configuration layer : layers) {
            job.addAll(layer);
            // A layer may use the older key, state.backend, which Flink ignores beside an earlier layer's newer key.
            layer.getOptional(STATE_BACKEND).ifPresent(backend -> job.set(STATE_BACKEND, backend));
        }
        if (job.get(STATE_BACKEND).equalsIgnoreCase(PackedHeapBackend.NAME)) {
            job.set(STATE_BACKEND, PackedHeapBackend.Factory.class.getName());
        }
        return job;
    }

    /** Whether the user has chosen Flink's own heap backend, by its name or by its factory's. */
    static boolean choosesFlinksHeap(Configuration user) {
        return user.getOptional(STATE_BACKEND)
                .filter(backend -> backend.toLowerCase(Locale.ROOT).contains("hashmap"))
                .isPresent();
    }

    /** A warning, if the savepoint can be opened only by another backend than the one that the user has chosen. */
    public static Optional<String> overruledBackend(Cluster cluster, SavepointInfo savepoint) {
        return savepoint
                .requiredConfiguration()
                .getOptional(STATE_BACKEND)
                .filter(needed -> cluster.settings()
                        .getOptional(STATE_BACKEND)
                        .filter(chosen -> !chosen.equalsIgnoreCase(needed))
                        .isPresent())
                .map(needed -> savepoint.path() + " is in the native format of " + needed + ", so the job uses "
                        + needed + " in place of the chosen " + STATE_BACKEND.key()
                        + ". To change the backend, continue from a savepoint in Flink's canonical format.");
    }
}
