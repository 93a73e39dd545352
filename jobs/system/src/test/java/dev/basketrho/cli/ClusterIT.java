package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import dev.basketrho.system.Broker;
import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Http;
import dev.basketrho.system.LoopbackKey;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** One shop's life on Apache's distribution, with S3 and TLS: backfill, Kafka, failures, a rescale, and the analysis. */
@Timeout(400)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final TestShop SHOP = new TestShop(11, 40, 80, 30, 1);
    private static final String BACKFILL = S3Server.BUCKET + "backfill";
    private static final String SLOTS = "taskmanager.numberOfTaskSlots: 3\n";

    private static final List<String> SECRETS = List.of(Broker.PASSWORD, LoopbackKey.PASSWORD, S3Server.SECRET);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    private static FlinkCluster cluster;
    private static String job;
    private static String savepoint;
    private static int daysSent = 10;

    @BeforeAll
    static void startCluster() throws Exception {
        cluster =
                Rig.flink(folder.resolve("session"), Rig.s3().flinkSettings() + SLOTS + """
                parallelism.default: 2
                taskmanager.load-balance.mode: SLOTS
                state.backend.type: rocksdb
                execution.checkpointing.incremental: true
                execution.checkpointing.interval: 2s
                execution.checkpointing.dir: "%sown-checkpoints"
                restart-strategy.type: fixed-delay
                restart-strategy.fixed-delay.attempts: 100
                """.formatted(S3Server.BUCKET));
        cluster.startSession();
        cluster.startTaskManager();
        cluster.startTaskManager();
        Rig.broker().createTopic("till", 3);
        Program.until(
                "two TaskManagers",
                () -> cluster.rest("/overview").path("taskmanagers").asInt() == 2);
    }

    @AfterAll
    static void stopCluster() {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    @Order(1)
    void aBackfillOnTheClusterEndsWithASavepoint() throws Exception {
        Path file = TestShop.write(folder.resolve("history.csv"), SHOP.linesOfDays(0, 10));
        Rig.s3().write("history/sales.csv", Files.readAllBytes(file));
        Cli backfill = Cli.succeed(
                "stream",
                S3Server.BUCKET + "history",
                "--out",
                BACKFILL,
                Rig.s3Config(folder),
                Rig.on(cluster),
                "--sink",
                Rig.broker().address("feed"),
                Rig.EXACT_FEED);

        assertThat(backfill.out().lines())
                .filteredOn(line -> line.contains("basketrho analyze --savepoint " + BACKFILL))
                .singleElement()
                .asString()
                .endsWith(" --cluster " + cluster.address());
        assertThat(SavepointInfo.read(Rig.s3().download("backfill", folder.resolve("backfill")))
                        .total(Total.BASKETS))
                .isEqualTo(10 * 80);
        assertThat(Rig.reaches(Rig.records("feed.related"), TestShop.day(10))).isTrue();
    }

    @Test
    @Order(2)
    void aLiveJobGoesOnFromTheBackfillWithTheClustersSettings() throws Exception {
        submit(2, BACKFILL + "/savepoint", "rocksdb");
        // The topic repeats the backfill's last day.
        Rig.send("till", SHOP.linesOfDays(9, 10));
        sendUpTo(15);
        assertFeedAndBooks();

        assertThat(cluster.rest("/jobs/" + job + "/checkpoints")
                        .at("/latest/completed/external_path")
                        .asText())
                .contains("own-checkpoints");
        assertThat(cluster.rest("/jobs/" + job + "/checkpoints/config")
                        .get("state_backend")
                        .asText())
                .containsIgnoringCase("rocksdb");
        List<Double> tiles = new ArrayList<>();
        for (FlinkCluster.Node node : cluster.runningNodes()) {
            Http.metric(node.metricsPort(), "tiles_bytes").forEach(tiles::add);
        }
        // Four blocks of one panel each have ten tiles.
        assertThat(tiles).containsExactly(5.0 * 8 * 512 * 512, 5.0 * 8 * 512 * 512);
    }

    @Test
    @Order(3)
    @Tag("slow")
    void aKilledTaskManagerARestartedBrokerAndARescaleLoseAndRepeatNothing() throws Exception {
        // The failures fall among days that are read and not yet committed.
        sendUpTo(18);
        cluster.runningNodes().get(1).program().close();
        sendUpTo(21);
        cluster.startTaskManager();
        awaitDaysSent();
        sendUpTo(26);
        Rig.broker().restart();
        sendUpTo(30);
        awaitDaysSent();
        assertThat(cluster.rest("/jobs/" + job + "/checkpoints")
                        .at("/counts/restored")
                        .asInt())
                .isGreaterThan(1);

        sendUpTo(33);
        submit(3, stop(), "packed");
        sendUpTo(40);
        assertFeedAndBooks();
    }

    @Test
    @Order(4)
    void prometheusScrapesEveryMetricOfTheRulesAndPanelsAndFires() throws Exception {
        Rig.assumeInstalled("prometheus", "prometheus-alertmanager", "prometheus-pushgateway");
        try (Served api = new Served(folder, "--from", Rig.broker().address("feed")).ready();
                Monitoring monitoring = new Monitoring(
                        folder.resolve("monitoring"),
                        Stream.concat(
                                        cluster.runningNodes().stream().map(FlinkCluster.Node::metricsPort),
                                        Stream.of(api.port))
                                .toList())) {
            Cli.succeed(
                    "analyze",
                    "--savepoint",
                    BACKFILL,
                    Rig.s3Config(folder),
                    "--out",
                    folder.resolve("early"),
                    "--steps=related,report",
                    Rig.on(cluster),
                    "--pushgateway",
                    monitoring.pushgateway(),
                    "--deployment=" + Monitoring.DEPLOYMENT,
                    "--parallelism=1");
            assertThat(monitoring.missingMetrics()).isEmpty();
            assertThat(monitoring
                            .query("last_over_time(basketrho_analysis_baskets[5m])")
                            .at("/0/value/1")
                            .asInt())
                    .isEqualTo(10 * 80);

            Rig.broker().send("till", Collections.nCopies(500, "rubbish"), text -> 0, text -> text.getBytes(UTF_8));
            Program.until("the alert", () -> monitoring.firing().contains("BasketrhoRejectsLines"));
        }
    }

    @Test
    @Order(5)
    void flinksPagesShowNoSecret() throws Exception {
        List<String> pages = new ArrayList<>(List.of("/jobmanager/config", "/jobmanager/environment", "/taskmanagers"));
        for (String ofJob : cluster.jobs(".*")) {
            Stream.of(
                            "",
                            "/config",
                            "/plan",
                            "/exceptions",
                            "/accumulators",
                            "/checkpoints/config",
                            "/jobmanager/config")
                    .forEach(page -> pages.add("/jobs/" + ofJob + page));
        }
        for (String page : pages) {
            assertThat(cluster.rest(page).toString()).as(page).isNotEmpty().doesNotContain(SECRETS);
        }
    }

    @Test
    @Order(6)
    void aStopLeavesEveryBasketInTheSavepoint() throws Exception {
        savepoint = stop();
        cluster.close();
        Path copy = Rig.s3().download(savepoint.substring(savepoint.indexOf("savepoints")), folder.resolve("stopped"));
        assertThat(SavepointInfo.read(copy).total(Total.BASKETS)).isEqualTo(daysSent * 80L);
    }

    @Test
    @Order(7)
    @Tag("slow")
    void theAnalysisRunsInApplicationMode() throws Exception {
        try (FlinkCluster application =
                Rig.flink(folder.resolve("application"), Rig.s3().flinkSettings())) {
            Program jobManager = application
                    .startApplication(
                            Rig.JARS.job(),
                            List.of(
                                    "analyze",
                                    "--savepoint",
                                    savepoint,
                                    "--out",
                                    folder.resolve("analysis"),
                                    "--parallelism=2",
                                    "--all-pairs",
                                    "--metrics-file",
                                    folder.resolve("analysis.prom")))
                    .program();
            application.startTaskManager();
            application.startTaskManager();
            jobManager.succeed();
        }
        new Outputs(folder.resolve("analysis")).assertCountsAndRho(SHOP, 4);
        assertThat(folder.resolve("analysis/rho.csv")).isNotEmptyFile();
        assertThat(folder.resolve("analysis.prom"))
                .content()
                .contains("basketrho_analysis_baskets " + SHOP.baskets.size());
    }

    @Test
    @Order(8)
    void noLogSavepointOrResultHoldsASecret() throws Exception {
        for (String stored : List.of("savepoints", "own-checkpoints", "live")) {
            Rig.s3().download(stored, folder.resolve("stored").resolve(stored));
        }
        try (Stream<Path> all = Files.walk(folder)) {
            List<Path> written = all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    // The settings hold them, and so does the job graph in the cluster's temporary folder.
                    .filter(file -> !folder.relativize(file)
                            .toString()
                            .matches(".*(/tmp/.*|\\.jar|\\.yaml|client\\.properties)"))
                    .toList();
            assertThat(written)
                    .extracting(file -> file.getFileName().toString())
                    .contains("_metadata", "summary.json", "report.html", "TASK_MANAGER-2.log");
            for (Path file : written) {
                assertThat(SECRETS)
                        .as("%s", file)
                        .noneMatch(Files.readString(file, StandardCharsets.ISO_8859_1)::contains);
            }
        }
    }

    /** The lateness outlasts any race between partitions, so that every window is exact. */
    private static void submit(int parallelism, String from, String backend) throws Exception {
        Rig.s3().write("cluster-catalog.csv", "product_id,name,category\np0,Green tea,Drinks\n".getBytes(UTF_8));
        job = cluster.run(
                "-p",
                parallelism,
                "-s",
                from,
                "-Dstate.backend.type=" + backend,
                Rig.JARS.job(),
                "stream",
                Rig.broker().tlsAddress("till"),
                "--sink",
                Rig.broker().tlsAddress("feed"),
                "--kafka-properties",
                Files.writeString(
                        folder.resolve("client.properties"), Rig.broker().tlsProperties()),
                "--out",
                S3Server.BUCKET + "live",
                "--catalog=" + S3Server.BUCKET + "cluster-catalog.csv",
                "--window=1d",
                "--format=jsonl",
                "--lateness=30d",
                "--idle-timeout=2s");
    }

    private static String stop() throws Exception {
        return cluster.stop(job, S3Server.BUCKET + "savepoints");
    }

    private static void sendUpTo(int day) throws Exception {
        Rig.send("till", SHOP.linesOfDays(daysSent, day));
        daysSent = day;
    }

    private static void awaitDaysSent() throws Exception {
        Program.until("day " + daysSent, () -> Rig.reaches(Rig.records("feed.related"), TestShop.day(daysSent)));
        // Each task commits on its own, so the next checkpoint shows that they all have.
        int seen = cluster.completedCheckpoints(job);
        Program.until("a checkpoint", () -> cluster.completedCheckpoints(job) > seen + 1);
    }

    private static void assertFeedAndBooks() throws Exception {
        awaitDaysSent();
        assertThat(Rig.checkFeed("feed", SHOP)).isEqualTo(daysSent);
        assertThat(cluster.sum("baskets")).isEqualTo(daysSent * 80);
        assertThat(cluster.sum("lines_redelivered"))
                .isEqualTo(SHOP.linesOfDays(9, 10).size());
        assertThat(cluster.sum("books_input_counted"))
                .isEqualTo(SHOP.linesOfDays(0, daysSent).size());
        assertThat(cluster.sum("books_input_balance")).isZero();
        assertThat(cluster.sum("commits_lost")).isZero();
    }
}
