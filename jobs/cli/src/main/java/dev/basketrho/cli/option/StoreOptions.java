package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.ConfigConstants;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.plugin.PluginUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options by which any command reaches remote files. */
@Internal
@OptionGroup("Configuration")
public class StoreOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "-D",
            paramLabel = "key=value",
            description = "A Flink setting, such as s3.endpoint or state.backend.type. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = ConfigFile.OPTION,
            paramLabel = "FILE",
            description =
                    "A YAML file of options, with Flink settings under `flink` and Kafka properties under `kafka`. The command line overrides it.")
    @Nullable
    Path config;

    public final ConfigFile configFile() {
        return config == null ? ConfigFile.NONE : ConfigFile.read(config, command);
    }

    final boolean isRunByFlink() {
        return ((Launch) command.root().userObject()).isRunByFlink();
    }

    /** Call this before touching any file, since it sets up Flink's file systems. Returns the user's Flink settings. */
    public final Configuration connect() {
        Configuration user = Configuration.fromMap(configFile().flink());
        settings.forEach(user::setString);
        FlinkSettings.check(user);
        if (!isRunByFlink() && System.getenv(ConfigConstants.ENV_FLINK_PLUGINS_DIR) != null) {
            FileSystem.initialize(user, PluginUtils.createPluginManagerFromRootFolder(user));
        }
        return user;
    }
}
