package dev.basketrho.cli.option;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.cli.cluster.HostCluster;
import dev.basketrho.cli.cluster.RemoteCluster;
import dev.basketrho.cli.cluster.SessionCluster;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.DeploymentName;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.state.StateLayout;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that go to Flink. */
@Internal
@OptionGroup("Where the job runs")
public final class ClusterOptions extends StoreOptions {

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "The number of parallel tasks, at most " + StreamSettings.KEY_GROUPS
                    + ". Default: the number of cores, or the cluster's setting.")
    @Nullable
    Integer parallelism;

    @Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            description =
                    "Submit the job to the Flink session cluster at this REST address. Default: run it in this process.")
    @Nullable
    String address;

    @Option(
            names = "--deployment",
            paramLabel = "NAME",
            description =
                    "A name that tells this deployment from others. It becomes the label basketrho_deployment of the alerts for Alertmanager and of the analysis' metrics.")
    @Nullable
    String deployment;

    /** Returns the address of the session cluster that the user named. */
    public Optional<String> address() {
        return Optional.ofNullable(address);
    }

    /** Call this before touching any file. */
    public Cluster open() throws InterruptedException {
        Configuration user = connect();
        if (parallelism != null) {
            user.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
        }
        if (deployment != null) {
            user.set(DeploymentName.SETTING, deployment);
        }
        user.getOptional(DeploymentName.SETTING).ifPresent(DeploymentName::requireValid);
        user.getOptional(CoreOptions.DEFAULT_PARALLELISM)
                .ifPresent(tasks -> Checks.inRange("--parallelism", tasks, 1, StateLayout.KEY_GROUPS));
        Cluster cluster = isRunByFlink()
                ? new HostCluster(user)
                : address == null ? new EmbeddedCluster(user) : new SessionCluster(address, user);
        try {
            if (cluster instanceof RemoteCluster remote) {
                remote.requireSupportedVersion();
                FlinkSettings.check(cluster.settings());
            }
            TileSettings.of(cluster.settings());
        } catch (RuntimeException | InterruptedException refusal) {
            cluster.close();
            throw refusal;
        }
        if (cluster.mode() == Cluster.Mode.EMBEDDED) {
            EmbeddedCluster.prepare();
        }
        return cluster;
    }
}
