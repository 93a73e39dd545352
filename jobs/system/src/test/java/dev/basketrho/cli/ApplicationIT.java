package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.KubernetesApi;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The live job in application mode, where the command runs again whenever a JobManager starts. */
@Timeout(400)
class ApplicationIT {
    private static final TestShop SHOP = new TestShop(24, 16, 60, 20, 1);
    /** It outlasts any race between partitions, so that every window is exact. */
    private static final List<String> TIMING = List.of("--lateness=30d", "--idle-timeout=2s");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private static Program start(FlinkCluster cluster, Object... command) throws IOException {
        return cluster.startApplication(Rig.JARS.job(), List.of(command)).program();
    }

    private static void sendAndAwait(Program jobManager, String topic, String sink, int from, int to) throws Exception {
        Rig.send(topic, SHOP.linesOfDays(from, to));
        Rig.awaitDay(jobManager, sink, to);
    }

    @Test
    @Tag("slow")
    void withoutHighAvailabilityARestartResumesFromTheClustersOwnCheckpoints() throws Exception {
        Rig.broker().createTopic("alone", 2);
        List<Object> command = List.of(
                "stream",
                Rig.broker().address("alone"),
                "--sink",
                Rig.broker().address("lone"),
                "--out",
                folder.resolve("out"),
                Rig.EXACT_FEED,
                TIMING);
        try (FlinkCluster cluster = Rig.flink(folder.resolve("flink"), """
                execution.checkpointing.interval: 1s
                execution.checkpointing.dir: "file://%s"
                """.formatted(folder.resolve("own")))) {
            try (Program beforeAnyCheckpoint = start(cluster, command)) {
                beforeAnyCheckpoint.runUntil(
                        "the job", () -> beforeAnyCheckpoint.output().contains(" is submitted."));
            }
            cluster.startTaskManager();
            try (Program second = start(cluster, command)) {
                sendAndAwait(second, "alone", "lone", 0, 3);
            }
            try (Program third = start(cluster, command)) {
                sendAndAwait(third, "alone", "lone", 3, 6);
                cluster.stop(cluster.jobs("RUNNING").get(0), folder.resolve("elsewhere"));
            }
            try (Program afterTheStop = start(cluster, command)) {
                assertThat(afterTheStop.await()).isNotZero();
                assertThat(afterTheStop.output()).contains("whose last checkpoint or savepoint cannot be found");
            }
        }
        assertThat(Rig.checkFeed("lone", SHOP)).isEqualTo(6);
    }

    @Test
    @Tag("slow")
    void aStandbyTakesOverExactlyAndALastStateUpgradeKeepsTheSettings() throws Exception {
        Rig.assumeInstalled("etcd", "kube-apiserver", "kubectl");
        Rig.broker().createTopic("led", 2);
        Cli.succeed(
                "stream",
                TestShop.write(folder.resolve("in.csv"), SHOP.linesOfDays(0, 4)),
                Rig.EXACT_FEED,
                "--horizon=5d",
                "--parallelism=1",
                "--sink",
                Rig.broker().address("available"),
                "--out",
                folder.resolve("backfill"));
        List<Object> live = List.of(
                "-Drest.bind-port=0",
                "-Djobmanager.rpc.port=0",
                "stream",
                Rig.broker().address("led"),
                "--out",
                S3Server.BUCKET + "available",
                "--window=1d",
                "--format=jsonl",
                TIMING);
        try (KubernetesApi kubernetes = new KubernetesApi(folder.resolve("kubernetes"));
                FlinkCluster cluster = Rig.flink(
                        folder.resolve("flink"),
                        Rig.s3().flinkSettings() + kubernetes.flinkSettings("shop", S3Server.BUCKET + "ha")
                                + "execution.checkpointing.interval: 2s\n")) {
            List<Object> first = List.of(
                    "--fromSavepoint",
                    folder.resolve("backfill/savepoint"),
                    live,
                    "--sink",
                    Rig.broker().address("available"));
            cluster.startTaskManager();
            Program leader = start(cluster, first);
            sendAndAwait(leader, "led", "available", 4, 7);
            try (Program standby = start(cluster, first)) {
                standby.runUntil("the standby", () -> standby.output().contains("Starting resource manager service"));
                Rig.send("led", SHOP.linesOfDays(7, 10));
                leader.close();
                sendAndAwait(standby, "led", "available", 10, 13);
            }
            FeedCheck check = new FeedCheck(SHOP, 4, 5, 0);
            check.horizon = Duration.ofDays(5);
            check.replay(Rig.records("available.related"), Rig.records("available.updates"), end -> true);
            assertThat(check.windows).isEqualTo(13);

            kubernetes.forgetJobGraph("shop");
            Program upgraded = start(
                    cluster,
                    "--fromSavepoint",
                    "KUBERNETES_OPERATOR_LAST_STATE",
                    live,
                    "--sink",
                    Rig.broker().address("upgraded"));
            sendAndAwait(upgraded, "led", "upgraded", 13, 16);
        }
        assertThat(Rig.cleanupPolicy("upgraded.related")).isEqualTo("compact");
        assertThat(Rig.records("upgraded.related"))
                .allMatch(record -> record.get("related").size() <= 5);
        Rig.assertLists(Rig.records("upgraded.related"), SHOP.between(TestShop.day(11), TestShop.day(16)));
    }

    /** Cancelling a job makes Flink forget its checkpoints, as deleting its deployment does. */
    @Test
    @Tag("slow")
    void withHighAvailabilityACancelledJobResumesOrIsRefused() throws Exception {
        Rig.assumeInstalled("etcd", "kube-apiserver", "kubectl");
        Rig.broker().createTopic("redeployed", 2);
        List<Object> command = List.of(
                "stream",
                Rig.broker().address("redeployed"),
                "--sink",
                Rig.broker().address("again"),
                "--out",
                folder.resolve("out"),
                Rig.EXACT_FEED,
                TIMING);
        try (KubernetesApi kubernetes = new KubernetesApi(folder.resolve("kubernetes"));
                FlinkCluster cluster = Rig.flink(
                        folder.resolve("flink"),
                        kubernetes.flinkSettings(
                                        "shop", folder.resolve("ha").toUri().toString())
                                + "execution.checkpointing.interval: 1s\n")) {
            cluster.startTaskManager();
            try (Program first = start(cluster, command)) {
                sendAndAwait(first, "redeployed", "again", 0, 3);
                cluster.flink("cancel", cluster.jobs("RUNNING").get(0));
                first.await();
            }
            cluster.close();
            cluster.startTaskManager();
            try (Program second = start(cluster, command)) {
                sendAndAwait(second, "redeployed", "again", 3, 6);
                cluster.stop(cluster.jobs("RUNNING").get(0), folder.resolve("elsewhere"));
                second.await();
            }
            try (Program afterTheStop = start(cluster, command)) {
                assertThat(afterTheStop.await()).isNotZero();
                assertThat(afterTheStop.output())
                        .containsPattern("error: .* whose last checkpoint or savepoint cannot be found");
            }
        }
        // A job that had started from nothing would have sent the first three days again.
        assertThat(Rig.checkFeed("again", SHOP)).isEqualTo(6);
    }
}
