package dev.basketrho.cli;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.cli.cluster.HostCluster;
import dev.basketrho.cli.cluster.SessionCluster;
import dev.basketrho.stream.state.StateLayout;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.ConfigConstants;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.plugin.PluginUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that go to Flink. */
final class ClusterOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "Parallel tasks, up to 120. Default: the cores, or the cluster's.")
    @Nullable
    Integer parallelism;

    @Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            description = "Submit to this Flink session cluster. Default: an embedded one.")
    @Nullable
    String address;

    @Option(names = "-D", paramLabel = "key=value", description = "A Flink setting.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = ConfigFile.OPTION,
            paramLabel = "FILE",
            description =
                    "A YAML file of options, of Flink settings under `flink`, and of Kafka properties under `kafka`.")
    @Nullable
    Path config;

    ConfigFile configFile() {
        return config == null ? ConfigFile.NONE : ConfigFile.read(config, command);
    }

    /** Call this before touching any file, since it also sets up Flink's file systems. */
    Cluster open() throws InterruptedException {
        Configuration user = Configuration.fromMap(configFile().flink());
        settings.forEach(user::setString);
        if (parallelism != null) {
            user.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
        }
        user.getOptional(CoreOptions.DEFAULT_PARALLELISM)
                .ifPresent(tasks -> Checks.inRange("--parallelism", tasks, 1, StateLayout.KEY_GROUPS));
        if (((Main) command.root().userObject()).isRunByFlink()) {
            return new HostCluster(user);
        }
        if (System.getenv(ConfigConstants.ENV_FLINK_PLUGINS_DIR) != null) {
            FileSystem.initialize(user, PluginUtils.createPluginManagerFromRootFolder(user));
        }
        return address == null ? new EmbeddedCluster(user) : new SessionCluster(address, user);
    }
}
