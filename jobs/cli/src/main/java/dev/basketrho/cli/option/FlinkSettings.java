package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.backend.PackedHeapBackend;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.FallbackKey;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.MetricOptions;
import org.apache.flink.configuration.NettyShuffleEnvironmentOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.state.rocksdb.RocksDBConfigurableOptions;
import org.apache.flink.state.rocksdb.RocksDBOptions;

/** Refuses a Flink setting by its name, before Flink would stumble over it. */
final class FlinkSettings {
    private static final List<Class<?>> DECLARED_IN = List.of(
            CheckpointingOptions.class,
            StateBackendOptions.class,
            StateRecoveryOptions.class,
            StateChangelogOptions.class,
            RestartStrategyOptions.class,
            CoreOptions.class,
            ExecutionOptions.class,
            BatchExecutionOptions.class,
            PipelineOptions.class,
            JobManagerOptions.class,
            TaskManagerOptions.class,
            NettyShuffleEnvironmentOptions.class,
            HeartbeatManagerOptions.class,
            RpcOptions.class,
            RestOptions.class,
            MetricOptions.class,
            org.apache.flink.configuration.ClusterOptions.class,
            RocksDBOptions.class,
            RocksDBConfigurableOptions.class);

    /** Settings that Flink reads as any text, and judges later. All but the first may name a class of the user's. */
    private static final Map<String, List<String>> CHOICES = Map.of(
            RestartStrategyOptions.RESTART_STRATEGY.key(),
            List.of(
                    "exponential-delay",
                    "fixed-delay",
                    "failure-rate",
                    "none",
                    "exponentialdelay",
                    "fixeddelay",
                    "failurerate",
                    "off",
                    "disable"),
            StateBackendOptions.STATE_BACKEND.key(),
            List.of(PackedHeapBackend.NAME, "hashmap", "rocksdb"),
            CheckpointingOptions.CHECKPOINT_STORAGE.key(),
            List.of("filesystem", "jobmanager"));

    private static final int CHOICES_SHOWN = 4;
    private static final Duration LEAST_CHECKPOINT_TIME = Duration.ofMillis(10);

    private FlinkSettings() {}

    static void check(Configuration settings) {
        if (settings.keySet().isEmpty()) {
            return;
        }
        for (Class<?> holder : DECLARED_IN) {
            for (Field field : holder.getFields()) {
                if (field.getType() == ConfigOption.class
                        && field.getGenericType() instanceof ParameterizedType declared) {
                    check(settings, optionIn(field), declared.getActualTypeArguments()[0]);
                }
            }
        }
        for (ConfigOption<Duration> time :
                List.of(CheckpointingOptions.CHECKPOINTING_INTERVAL, CheckpointingOptions.CHECKPOINTING_TIMEOUT)) {
            if (settings.getOptional(time)
                    .filter(given -> given.compareTo(LEAST_CHECKPOINT_TIME) < 0)
                    .isPresent()) {
                throw refusal(settings, time, "a duration of at least 10ms, like 30s or 5min");
            }
        }
    }

    private static ConfigOption<?> optionIn(Field field) {
        try {
            return (ConfigOption<?>) field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Flink hides " + field, e);
        }
    }

    private static void check(Configuration settings, ConfigOption<?> option, Type type) {
        Optional<?> value;
        try {
            value = settings.getOptional(option);
        } catch (IllegalArgumentException e) {
            throw refusal(settings, option, valuesOf(type));
        }
        List<String> choices = CHOICES.get(option.key());
        if (choices != null && value.isPresent()) {
            String given = value.get().toString().toLowerCase(Locale.ROOT);
            boolean namesClass = given.contains(".")
                    && !given.contains("forst")
                    && !option.equals(RestartStrategyOptions.RESTART_STRATEGY);
            if (!choices.contains(given) && !namesClass) {
                throw refusal(
                        settings,
                        option,
                        String.join(" or ", choices.subList(0, Math.min(CHOICES_SHOWN, choices.size()))));
            }
        }
    }

    private static String valuesOf(Type type) {
        if (type instanceof Class<?> kind && kind.isEnum()) {
            return Arrays.stream(kind.getEnumConstants()).map(Object::toString).collect(Collectors.joining(" or "));
        }
        return Map.<Type, String>of(
                        Duration.class, "a duration like 30s or 5min",
                        MemorySize.class, "a size like 512mb or 2gb",
                        Boolean.class, "true or false",
                        Integer.class, "a whole number",
                        Long.class, "a whole number",
                        Float.class, "a number like 0.5",
                        Double.class, "a number like 0.5")
                .getOrDefault(type, "a value as Flink's documentation describes it");
    }

    private static BadInputException refusal(Configuration settings, ConfigOption<?> option, String values) {
        String key = Stream.concat(
                        Stream.of(option.key()),
                        StreamSupport.stream(option.fallbackKeys().spliterator(), false)
                                .map(FallbackKey::getKey))
                .filter(settings::containsKey)
                .findFirst()
                .orElse(option.key());
        return new BadInputException("The Flink setting " + key + " cannot be '"
                + settings.toMap().getOrDefault(key, "") + "'. Give " + values + ".");
    }
}
