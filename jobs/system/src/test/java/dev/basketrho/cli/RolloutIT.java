package dev.basketrho.cli;

import static dev.basketrho.cli.Kubernetes.NAMESPACE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.serve.ApiClient;
import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Http;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * The runbook's routine tasks, one after the other. Helm installs the chart on a real API server, and the commands and Flink
 * settings that it has rendered run as local processes. They reach a real broker and S3 server through the release's secrets.
 */
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class RolloutIT {
    private static final int DAILY = 60;
    private static final int PRODUCTS = 20;
    private static final int HISTORY = 4;
    private static final TestShop WEB = new TestShop(41, 16, DAILY, PRODUCTS, 1);
    private static final TestShop STORES = new TestShop(42, 16, DAILY, PRODUCTS, 1);
    private static final String ON_WEB = "where: [channel=web]";
    private static final String RECEIPTS = "both-channels";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    private static final List<AutoCloseable> RUNNING = new ArrayList<>();
    private static final int PUSHGATEWAY = Program.freePort();
    private static Kubernetes kubernetes;
    private static OperatorStandIn web;
    private static String values;
    private static ApiClient api;
    private static String nightly;
    private static int daysSent = HISTORY;

    @AfterAll
    static void stop() throws Exception {
        for (int i = RUNNING.size() - 1; i >= 0; i--) {
            RUNNING.get(i).close();
        }
    }

    private static <T extends AutoCloseable> T keep(T running) {
        RUNNING.add(running);
        return running;
    }

    /** Both channels use the same receipt numbers and products, so a job that ignored its --where would get other counts. */
    private static List<String> receipts(int from, int to) {
        return Stream.concat(
                        WEB.linesOfDays(from, to).stream()
                                .map(line -> line.json().replace("}", ",\"channel\":\"web\"}")),
                        STORES.linesOfDays(from, to).stream()
                                .map(line -> line.json().replace("}", ",\"channel\":\"store\"}")))
                .toList();
    }

    private static void upload(String key, List<String> lines) throws Exception {
        Rig.s3().write(key, (String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    private static void sendUpTo(int day) throws Exception {
        Rig.broker().send(RECEIPTS, receipts(daysSent, day), line -> 0, line -> line.getBytes(UTF_8));
        daysSent = day;
    }

    /** Runs `helm install` or `helm upgrade`, and the Job of its hook if one is named. */
    private static void helm(String verb, String release, String hook, String... more) throws Exception {
        Program helm = keep(kubernetes.chart.helm(
                verb,
                NAMESPACE,
                release,
                Stream.concat(Stream.of(values), Stream.of(more)).toArray(String[]::new)));
        if (!hook.isEmpty()) {
            keep(kubernetes.pod(kubernetes.awaitJob(helm, release + "-" + hook)).start("containers"))
                    .succeed();
            kubernetes.completeJob(release + "-" + hook);
        }
        helm.succeed();
    }

    /** Runs a release's nightly pod, and returns its savepoint. */
    private static String analyse(String release, OperatorStandIn operator) throws Exception {
        Kubernetes.Pod pod = kubernetes.analysis(release);
        Program script = keep(pod.start("initContainers"));
        String savepoint = operator.answer(kubernetes.awaitSnapshot(script));
        script.succeed();
        keep(pod.start("containers")).succeed();
        return savepoint;
    }

    private static void assertAnalysed(String deployment, int baskets) throws Exception {
        JsonNode summary = new ObjectMapper().readTree(Rig.s3().read("rho/" + deployment + "/report/summary.json"));
        assertThat(summary.get("baskets").asInt()).isEqualTo(baskets);
        assertThat(summary.toString()).contains("Africa/Abidjan", "30d");
        assertThat(Http.get(PUSHGATEWAY, "/metrics"))
                .containsPattern("basketrho_analysis_baskets\\{basketrho_deployment=\"" + deployment + "\".*} "
                        + baskets + "\n");
    }

    /** Waits until the web shop's lists have reached the last day that was sent, and holds them against the formula. */
    private static void assertWebIsCurrent() throws Exception {
        Rig.awaitDay(web.jobManager(), "shop.web", daysSent);
        api.await(
                "/v1/products/p0/similar",
                answer -> answer.path("as_of")
                        .asText()
                        .equals(TestShop.day(daysSent).toString()));
        Rig.assertLists(Rig.records("shop.web.related"), WEB.before(TestShop.day(daysSent)));
    }

    /** Holds every window against the formula, from the backfill's files through the topics. Returns how many there were. */
    private static int checkFeed(String deployment, TestShop shop) throws Exception {
        FeedCheck check = new FeedCheck(shop, 4, 5, 0);
        check.replay(
                new Outputs(Rig.s3().download("rho/" + deployment + "/backfill", folder.resolve(deployment))),
                end -> true);
        check.replay(Rig.records(deployment + ".related"), Rig.records(deployment + ".updates"), end -> true);
        return check.windows;
    }

    private static List<String> runs() throws Exception {
        return Rig.records("shop.web.related").stream()
                .map(record -> record.get("run").asText())
                .distinct()
                .toList();
    }

    @Test
    @Order(1)
    void aFirstRolloutCountsTheHistoryAndThenServesTheLiveLists() throws Exception {
        Rig.assumeInstalled("weed", "prometheus-pushgateway");
        kubernetes = keep(new Kubernetes(folder));
        keep(Program.start(
                folder.resolve("pushgateway.log"),
                "prometheus-pushgateway",
                "--web.listen-address=127.0.0.1:" + PUSHGATEWAY,
                "--persistence.file="));
        Rig.broker().createTopic(RECEIPTS, 1);
        upload("past-receipts/receipts.jsonl", receipts(0, HISTORY));
        upload(
                "products.csv",
                Stream.concat(
                                Stream.of("product_id,name,category"),
                                IntStream.range(0, PRODUCTS)
                                        .mapToObj(
                                                n -> "p%d,Article %d,%s".formatted(n, n, n % 2 == 0 ? "Even" : "Odd")))
                        .toList());
        kubernetes.createSecret(
                "kafka", Map.of("client.properties", Rig.broker().tlsProperties()));
        kubernetes.createSecret("store", Map.of("AWS_ACCESS_KEY_ID", "shop", "AWS_SECRET_ACCESS_KEY", S3Server.SECRET));
        // The time zone has the same days as UTC. The S3 server's ETags are not to be trusted.
        values = """
                kafka: {brokers: "%s", topics: [%s], secret: kafka}
                storage: s3://shop/rho
                s3: {secret: store, endpoint: "%s", settings: {fs.s3a.change.detection.mode: none}}
                catalog: s3://shop/products.csv
                timezone: Africa/Abidjan
                horizon: 30d
                window: 1d
                countingArgs: [--format=jsonl, --min-baskets=4, --top-k=5, --min-change=0]
                pushgateway: 127.0.0.1:%d
                backfill: {inputs: ["s3://shop/past-receipts"]}
                analysis: {args: [--steps=related]}
                stream:
                  args: [--lateness=30d, --idle-timeout=2s]
                  parallelism: 1
                  flink: {execution.checkpointing.interval: 2s}
                """.formatted(
                        Rig.broker().tlsAddress("").replaceAll("^kafka://|/$", ""),
                        RECEIPTS,
                        Rig.s3().endpoint(),
                        PUSHGATEWAY);

        helm("install", "web", "backfill", ON_WEB);
        sendUpTo(6);
        JsonNode serve = kubernetes.get("deployment", "web-serve").at("/spec/template/spec");
        int port = Program.freePort();
        // The API starts before its topics exist, as it may on a cluster.
        Program served = keep(kubernetes
                .pod(serve)
                .start(
                        "containers",
                        word -> word.replace("--host=0.0.0.0", "--host=127.0.0.1")
                                .replace("--port=" + serve.findValue("containerPort"), "--port=" + port)));
        web = keep(new OperatorStandIn(kubernetes, "web"));
        web.reconcile();
        served.listeningOn(port);
        api = new ApiClient(port, kubernetes.secret("web-api", "key"));

        assertWebIsCurrent();
        for (JsonNode probe : serve.findValues("httpGet")) {
            assertThat(new ApiClient(port, "")
                            .send("GET", probe.get("path").asText(), "")
                            .statusCode())
                    .isEqualTo(200);
        }
        assertThat(new ApiClient(port, "wrong")
                        .send("GET", "/v1/products/p0", "")
                        .statusCode())
                .isEqualTo(401);
        assertThat(api.get("/v1/products/p0/similar?category=Even").findValuesAsText("name"))
                .isNotEmpty()
                .allMatch(name -> name.matches("Article \\d*[02468]"));
        // The rules select the job by this name, although the operator sets pipeline.name to the resource's.
        FlinkCluster.Node jobManager = web.cluster().runningNodes().get(0);
        assertThat(Http.get(jobManager.metricsPort(), "/metrics"))
                .containsPattern("flink_jobmanager_job_numRestarts\\{.*job_name=\"basketrho_stream\"");
    }

    @Test
    @Order(2)
    void theNightlyAnalysisReportsOnTheRunningJob() throws Exception {
        nightly = analyse("web", web);

        assertThat(nightly).startsWith("s3://shop/rho/shop.web/savepoints/");
        assertAnalysed("shop.web", 6 * DAILY);
        assertThat(new String(Rig.s3().read("rho/shop.web/report/products.csv"), UTF_8))
                .contains("p0,Article 0,Even");
    }

    @Test
    @Order(3)
    void anUpgradeAndItsRollbackLoseAndRepeatNothing() throws Exception {
        helm("upgrade", "web", "", ON_WEB, "{image: {tag: next}, stream: {parallelism: 2}}");
        sendUpTo(7);
        Rig.awaitDay(web.jobManager(), "shop.web", daysSent);
        web.reconcile();
        sendUpTo(8);
        assertWebIsCurrent();

        kubernetes.chart.start("helm", "rollback", "web").succeed();
        web.reconcile();
        sendUpTo(10);
        assertWebIsCurrent();

        assertThat(checkFeed("shop.web", WEB)).isGreaterThan(daysSent - HISTORY);
        assertThat(runs()).hasSize(1);
    }

    @Test
    @Order(4)
    void aRewindToTheNightlySavepointCountsTheDaysSinceThenAgain() throws Exception {
        helm("upgrade", "web", "", ON_WEB, "stream: {savepoint: '%s'}".formatted(nightly));
        web.reconcile();
        Rig.awaitDay(web.jobManager(), "shop.web", daysSent);
        web.jobManager().runUntil("the days since the savepoint", () -> {
            List<String> runs = runs();
            return runs.size() == 2
                    && Rig.reaches(
                            Rig.records("shop.web.related").stream()
                                    .filter(record -> record.get("run").asText().equals(runs.get(1)))
                                    .toList(),
                            TestShop.day(daysSent));
        });
        sendUpTo(11);

        assertWebIsCurrent();
        assertThat(web.cluster().sum("baskets")).isEqualTo(daysSent * DAILY);
    }

    @Test
    @Order(5)
    void aBadDayIsRemoved() throws Exception {
        String suspended = "stream: {suspended: true, savepoint: '%s'}".formatted(nightly);
        upload("bad-day.jsonl", receipts(8, 9));
        helm("upgrade", "web", "", ON_WEB, suspended);
        web.reconcile();
        Instant stopped = Instant.now();
        // These receipts arrive while the job is stopped.
        sendUpTo(12);

        helm(
                "upgrade",
                "web",
                "retraction",
                ON_WEB,
                suspended,
                "retraction: {id: day-8, inputs: ['s3://shop/bad-day.jsonl'], savepoint: '%s'}"
                        .formatted(web.upgradeSavepoint()));
        helm("upgrade", "web", "", ON_WEB, """
                stream:
                  savepoint: s3://shop/rho/shop.web/retractions/day-8/savepoint
                  args: [--lateness=30d, --idle-timeout=2s, "--kafka-start=%s"]
                """.formatted(stopped));
        web.reconcile();

        WEB.baskets.subList(8 * DAILY, 9 * DAILY).clear();
        assertWebIsCurrent();
    }

    @Test
    @Order(6)
    void aSecondReleaseCountsItsOwnChannelBesideTheFirst() throws Exception {
        helm("install", "stores", "backfill", "where: [channel=store]");
        OperatorStandIn stores = keep(new OperatorStandIn(kubernetes, "stores"));
        stores.reconcile();
        Rig.awaitDay(stores.jobManager(), "shop.stores", daysSent);
        sendUpTo(14);
        Rig.awaitDay(stores.jobManager(), "shop.stores", daysSent);
        analyse("stores", stores);

        assertWebIsCurrent();
        assertThat(checkFeed("shop.stores", STORES)).isGreaterThan(daysSent - HISTORY);
        assertAnalysed("shop.stores", daysSent * DAILY);
        assertAnalysed("shop.web", 6 * DAILY);
        assertThat(Rig.s3().list("rho").stream()
                        .map(key -> key.split("/", -1)[1])
                        .distinct())
                .containsExactlyInAnyOrder("shop.web", "shop.stores");
        try (Admin admin = Rig.broker().admin()) {
            for (String group : List.of("shop.web", "shop.stores")) {
                assertThat(admin.listConsumerGroupOffsets(group)
                                .partitionsToOffsetAndMetadata()
                                .get())
                        .isNotEmpty();
            }
            assertThat(admin.listTransactions().all().get().stream()
                            .map(TransactionListing::transactionalId)
                            .collect(Collectors.joining(" ")))
                    .contains("shop.web.related", "shop.stores.related");
        }
    }
}
