package dev.basketrho.cli;

import dev.basketrho.stream.state.StateLayout;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that go to Flink. */
final class ClusterOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--parallelism", paramLabel = "N", description = "Parallel tasks, up to 120. Default: the cores.")
    @Nullable
    Integer parallelism;

    @Option(names = "-D", paramLabel = "key=value", description = "A Flink setting.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = ConfigFile.OPTION,
            paramLabel = "FILE",
            description = "A YAML file of options, and of Flink settings under `flink`.")
    @Nullable
    Path config;

    Configuration toConfiguration() {
        Configuration flink = Configuration.fromMap(
                config == null ? Map.of() : ConfigFile.read(config, command).flink());
        settings.forEach(flink::setString);
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), StateLayout.KEY_GROUPS);
        int tasks = parallelism != null
                ? parallelism
                : flink.getOptional(CoreOptions.DEFAULT_PARALLELISM).orElse(cores);
        return flink.set(
                CoreOptions.DEFAULT_PARALLELISM, Checks.inRange("--parallelism", tasks, 1, StateLayout.KEY_GROUPS));
    }
}
