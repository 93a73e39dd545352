package dev.basketrho.batch.flink;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.UUID;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.runtime.io.disk.iomanager.IOManager;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.ConfigurableStateBackend;
import org.apache.flink.runtime.state.OperatorStateBackend;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.StateBackend.KeyedStateBackendParameters;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.DynamicCodeLoadingException;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens savepoints for the State Processor API. */
@Internal
public final class Savepoints {
    private Savepoints() {}

    public static SavepointReader read(StreamExecutionEnvironment env, SavepointInfo savepoint) throws IOException {
        return SavepointReader.read(env, savepoint.pointer(), new TidyBackend(null));
    }

    /**
     * The configured backend. For each split, the API starts an I/O manager that it never closes, and whose threads keep
     * the job's classes loaded for good. Only a backend gets to see that manager, so this one closes it with the job.
     */
    private record TidyBackend(@Nullable StateBackend configured) implements ConfigurableStateBackend {
        @Override
        public StateBackend configure(ReadableConfig settings, ClassLoader loader) {
            try {
                return new TidyBackend(StateBackendLoader.loadStateBackendFromConfig(settings, loader, null));
            } catch (IOException | DynamicCodeLoadingException e) {
                throw new IllegalConfigurationException("The state backend cannot be loaded.", e);
            }
        }

        @Override
        public <K> CheckpointableKeyedStateBackend<K> createKeyedStateBackend(KeyedStateBackendParameters<K> parameters)
                throws Exception {
            IOManager threads = parameters.getEnv().getIOManager();
            parameters
                    .getEnv()
                    .getUserCodeClassLoader()
                    .registerReleaseHookIfAbsent(
                            "io-manager-" + UUID.randomUUID(), () -> IOUtils.closeQuietly(threads));
            return requireNonNull(configured).createKeyedStateBackend(parameters);
        }

        @Override
        public OperatorStateBackend createOperatorStateBackend(OperatorStateBackendParameters parameters)
                throws Exception {
            return requireNonNull(configured).createOperatorStateBackend(parameters);
        }

        @Override
        public boolean useManagedMemory() {
            return configured != null && configured.useManagedMemory();
        }
    }
}
