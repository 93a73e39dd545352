package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A session cluster that outlives many jobs, and their clients. */
@Timeout(3_000)
class StandingClusterIT {
    /** The storm's command asks for 50. */
    private static final int RUNS = Integer.getInteger("basketrho.runs", 3);

    private static final TestShop SHOP = new TestShop(23, 4, 60, 20, 1);

    /** With over 1,000 products, the native library is loaded too. */
    private static final TestShop WIDE_SHOP = new TestShop(23, 2, 1_500, 1_100, 1);

    private static final String PACKED = "-Dstate.backend.type=packed";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    private static FlinkCluster cluster;
    private static Program jobManager;
    private static Program taskManager;
    private static Path receipts;

    /** What a JobManager or TaskManager still holds after a full collection. */
    private record Held(long classLoaders, long threads) {}

    @BeforeAll
    static void startCluster() throws Exception {
        cluster = Rig.flink(folder.resolve("flink"), """
                restart-strategy.type: fixed-delay
                restart-strategy.fixed-delay.attempts: 1000
                slot.idle.timeout: 1s
                """);
        jobManager = cluster.startSession().program();
        taskManager = cluster.startTaskManager().program();
        receipts = TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime());
    }

    @AfterAll
    static void stopCluster() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private static void awaitFreeSlot() throws Exception {
        taskManager.runUntil(
                "a free slot",
                () -> cluster.rest("/overview").path("slots-available").asInt() == 1);
    }

    private static String backendOfLatestJob() throws Exception {
        JsonNode latest = cluster.rest("/jobs/overview")
                .path("jobs")
                .valueStream()
                .max(Comparator.comparingLong(job -> job.path("start-time").asLong()))
                .orElseThrow();
        return cluster.rest("/jobs/" + latest.path("jid").asText() + "/checkpoints/config")
                .path("state_backend")
                .asText();
    }

    private static List<String> jcmd(Program node, String command) throws Exception {
        return Program.start(
                        Files.createTempFile(folder, "jcmd", ".log"),
                        Program.jdkTool("jcmd"),
                        node.process().pid(),
                        command)
                .succeed()
                .lines()
                .toList();
    }

    private static Held held(Program node) throws Exception {
        awaitFreeSlot();
        // Cleaners and finalizers let go of some things only for the next collection.
        for (int collection = 0; collection < 2; collection++) {
            jcmd(node, "GC.run");
        }
        return new Held(
                jcmd(node, "GC.class_histogram").stream()
                        .filter(row -> row.endsWith(".ChildFirstClassLoader"))
                        .mapToLong(row -> Long.parseLong(row.strip().split(" +", -1)[1]))
                        .sum(),
                // Flink's own pools grow and shrink with the load.
                jcmd(node, "Thread.print").stream()
                        .filter(row -> row.matches(
                                "\"(?!flink-|Flink|pool-|jobmanager-|cluster-io|Timer|prometheus|.*Compiler).*"))
                        .count());
    }

    private static void assertLevel(String what, int runs, Callable<?> run) throws Exception {
        run.call();
        List<Program> nodes = List.of(jobManager, taskManager);
        List<Held> first = List.of(held(jobManager), held(taskManager));
        for (int again = 0; again < runs; again++) {
            run.call();
        }
        for (int node = 0; node < nodes.size(); node++) {
            Held last = held(nodes.get(node));
            System.out.printf(
                    "%s after one %s: %s. After %d more: %s.%n",
                    node == 0 ? "JobManager" : "TaskManager", what, first.get(node), runs, last);
            assertThat(last.classLoaders).isLessThanOrEqualTo(first.get(node).classLoaders + 1);
            assertThat(last.threads).isLessThanOrEqualTo(first.get(node).threads + 2);
        }
    }

    @Test
    void backfillsLeaveNothingBehind() throws Exception {
        assertLevel(
                "backfill",
                Math.min(RUNS, 10),
                () -> Cli.succeed(
                        "stream",
                        receipts,
                        Rig.on(cluster),
                        PACKED,
                        "--window=1d",
                        "--out",
                        folder.resolve("backfill"),
                        "--overwrite"));
        assertThat(backendOfLatestJob()).isEqualTo("PackedHeapBackend");
    }

    @Test
    @Tag("slow")
    void analysesLeaveNothingBehind() throws Exception {
        Path wide = TestShop.write(folder.resolve("wide.csv"), WIDE_SHOP.linesByTime());
        Cli.succeed("stream", wide, "--window=all", "--min-baskets=1", "--top-k=3", "--out", folder.resolve("counted"));
        assertThat(SavepointInfo.read(folder.resolve("counted")).total(Total.PRODUCTS_ELIGIBLE))
                .isGreaterThan(1_000);
        assertLevel(
                "analysis",
                RUNS,
                () -> Cli.succeed(
                        "analyze",
                        "--savepoint",
                        folder.resolve("counted"),
                        Rig.on(cluster),
                        PACKED,
                        "--out",
                        folder.resolve("report"),
                        "--overwrite"));
    }

    @Test
    @Tag("slow")
    void liveJobsAndTheirRestartsLeaveNothingBehind() throws Exception {
        Rig.broker().createTopic("standing", 2);
        Rig.send("standing", SHOP.linesByTime());
        Path checkpoints = folder.resolve("live/checkpoints");
        assertLevel("live job with a restart", RUNS, () -> {
            String job = Cli.succeed(
                            "stream",
                            Rig.broker().address("standing"),
                            "--sink",
                            Rig.broker().address("level"),
                            Rig.EXACT_FEED,
                            Rig.on(cluster),
                            "--out",
                            folder.resolve("live"),
                            "--idle-timeout=1s",
                            "-Dexecution.checkpointing.interval=500ms")
                    .out()
                    .replaceAll("(?s).*(\\w{32}).*", "$1");
            taskManager.runUntil("a checkpoint", () -> cluster.completedCheckpoints(job) > 0);
            // A file in the place of a coming checkpoint's folder fails that checkpoint, and so the job.
            long next = cluster.rest("/jobs/" + job + "/checkpoints")
                            .at("/latest/completed/id")
                            .asLong()
                    + 4;
            Path obstacle = Files.createFile(checkpoints.resolve(job).resolve("chk-" + next));
            taskManager.runUntil(
                    "the restart",
                    () -> !cluster.rest("/jobs/" + job + "/exceptions")
                            .at("/exceptionHistory/entries")
                            .isEmpty());
            Files.deleteIfExists(obstacle);
            int before = cluster.completedCheckpoints(job);
            taskManager.runUntil("another checkpoint", () -> cluster.completedCheckpoints(job) > before);
            return cluster.flink("cancel", job);
        });

        // Each submission of the same command went on from the last.
        assertThat(Rig.checkFeed("level", SHOP)).isEqualTo(4);
    }

    @Test
    void aJobThatCanNeverStartTellsWhyAndFreesItsSlots() throws Exception {
        String registry = "127.0.0.1:" + Program.freePort();
        Cli failed = Cli.run(
                "stream",
                receipts,
                Rig.on(cluster),
                "--out",
                folder.resolve("never"),
                "--sink",
                Rig.broker().address("never"),
                "--schema-registry",
                registry);

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err())
                .containsSubsequence(
                        "warning: the job restarts",
                        "the schema registry cannot be reached",
                        "error: The job has failed",
                        "--schema-registry");
        assertThat(cluster.jobs("RUNNING|RESTARTING|CREATED")).isEmpty();
    }

    @Test
    void aClientSaysThatItWaitsForSlotsAndItsJobEndsWithIt() throws Exception {
        List<Object> command = List.of(
                "stream",
                receipts,
                "--cluster",
                cluster.address(),
                "--out",
                folder.resolve("waiting"),
                "--min-baskets=4");
        try (Program client = Rig.basketrho(folder.resolve("stopped.log"), command, "--parallelism=2")) {
            client.runUntil("the words", () -> client.output().contains("Waiting for slots"));
            client.process().destroy();
            assertThat(client.await()).isEqualTo(1);
            assertThat(cluster.jobs("RUNNING|RESTARTING|CREATED")).isEmpty();
        }
        try (Program client = Rig.basketrho(folder.resolve("killed.log"), command, "--parallelism=2")) {
            client.runUntil("the job", () -> !cluster.jobs("RUNNING").isEmpty());
        }

        assertThat(Cli.succeed(command, Rig.on(cluster).get(1)).err())
                .contains("the command that started it is no longer running");
        assertThat(SavepointInfo.read(folder.resolve("waiting")).baskets()).isEqualTo(SHOP.baskets.size());
        assertThat(backendOfLatestJob()).isEqualTo("HashMapStateBackend");
    }

    @Test
    @Tag("slow")
    void eachCommandWarnsOnceOfATaskManagerWithoutOpenBlas() throws Exception {
        Path wide = TestShop.write(folder.resolve("plain.csv"), WIDE_SHOP.linesByTime());
        Path out = folder.resolve("plain");
        try (FlinkCluster plain = Rig.flink(folder.resolve("plain-flink"), """
                env.java.default-opts.taskmanager: -Dorg.bytedeco.javacpp.platform=linux-s390x
                taskmanager.numberOfTaskSlots: 2
                taskmanager.memory.network.min: 192m
                parallelism.default: 2
                """)) {
            plain.startSession();
            plain.startTaskManager();

            for (List<?> command : List.of(
                    List.of("stream", wide, "--window=all", "--min-baskets=1", "--top-k=3"),
                    List.of("analyze", "--savepoint", out, "--steps=related"))) {
                assertThat(Cli.succeed(command, "--out", out, Rig.on(plain)).err())
                        .containsOnlyOnce("warning: on a TaskManager, OpenBLAS cannot be loaded");
            }
        }
    }
}
