package dev.basketrho.cli;

import static dev.basketrho.cli.ChartTest.EVERYTHING;
import static dev.basketrho.cli.ChartTest.LEAST;
import static dev.basketrho.cli.Kubernetes.NAMESPACE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.system.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The chart on a real API server that knows the two operators' resources. No basketrho command runs here; see {@link RolloutIT}. */
@Timeout(300)
class HelmIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    private static Kubernetes kubernetes;

    @BeforeEach
    void startOnce() throws Exception {
        if (kubernetes == null) {
            kubernetes = new Kubernetes(folder);
        }
    }

    @AfterAll
    static void stop() {
        if (kubernetes != null) {
            kubernetes.close();
        }
    }

    private static Program helm(String verb, String release, String... values) throws Exception {
        return kubernetes.chart.helm(verb, NAMESPACE, release, values);
    }

    /** The namespace enforces Kubernetes' restricted security standard, which applies to pods and not to their templates. */
    @Test
    void theServerAcceptsEveryResourceAndPodAndWouldRefuseAMisspeltField() throws Exception {
        List<JsonNode> resources = kubernetes.chart.render(NAMESPACE, "all", LEAST, EVERYTHING);
        ObjectNode all =
                JsonNodeFactory.instance.objectNode().put("apiVersion", "v1").put("kind", "List");
        all.putArray("items").addAll(resources);
        kubernetes.create(all, "--validate=strict").succeed();

        all.putArray("items");
        for (JsonNode resource : resources) {
            for (JsonNode spec : resource.findParents("containers")) {
                ObjectNode pod = all.withArray("items")
                        .addObject()
                        .put("apiVersion", "v1")
                        .put("kind", "Pod");
                pod.putObject("metadata").put("generateName", "pod-");
                pod.set("spec", spec.deepCopy());
                if (Chart.idOf(resource).startsWith("FlinkDeployment/")) {
                    // The operator fills these in.
                    pod.withObject("/spec").set("serviceAccountName", resource.at("/spec/serviceAccount"));
                    pod.withObject("/spec/containers/0").set("image", resource.at("/spec/image"));
                }
            }
        }
        assertThat(kubernetes.create(all, "--dry-run=server").succeed().lines())
                .hasSize(5)
                .allMatch(line -> line.contains("created"));

        for (Map.Entry<String, String> part : Map.of(
                        "FlinkDeployment/all", "/spec/job",
                        "PodMonitor/all", "/spec/podMetricsEndpoints/0/relabelings/0",
                        "PrometheusRule/all", "/spec/groups/0/rules/0")
                .entrySet()) {
            JsonNode misspelt = Chart.find(resources, part.getKey()).deepCopy();
            misspelt.withObject("/metadata").put("name", "misspelt");
            misspelt.withObject(part.getValue()).put("lable", "x");
            Program refused = kubernetes.create(misspelt, "--validate=strict");
            assertThat(refused.await()).isNotZero();
            assertThat(refused.output()).containsPattern("unknown field .*lable");
        }
    }

    @Test
    void thePlainManifestsApply() throws Exception {
        assertThat(kubernetes.kubectl(
                        "apply", "--dry-run=server", "--validate=strict", "-f", Rig.DEPLOY.resolve("kubernetes")))
                .contains(
                        "flinkdeployment.flink.apache.org/basketrho created",
                        "cronjob.batch/basketrho-analysis created",
                        "deployment.apps/basketrho-serve created");
    }

    @Test
    void theJobIsCreatedOnlyAfterTheBackfillAndTheKeyOutlastsAnUpgradeAndARollback() throws Exception {
        String backfill = "backfill: {inputs: ['s3://bucket/history']}";
        Program install = helm("install", "web", LEAST, backfill);
        kubernetes.awaitJob(install, "web-backfill");
        assertThat(kubernetes.get("serviceaccount/web-backfill").has("metadata"))
                .isTrue();
        assertThat(kubernetes.get("flinkdeployment/web").isMissingNode()).isTrue();
        kubernetes.completeJob("web-backfill");
        assertThat(install.succeed()).contains("s3://bucket/rho/shop.web", "`catalog` is not set");
        String key = kubernetes.secret("web-api", "key");
        String image = kubernetes.get("flinkdeployment/web").at("/spec/image").asText();

        // A second backfill would never be completed, so this upgrade would not end.
        helm("upgrade", "web", LEAST, backfill, "image: {tag: next}").succeed();
        assertThat(kubernetes.get("flinkdeployment/web", "deployment/web-serve").findValuesAsText("image"))
                .containsExactly("basketrho:next", "basketrho:next");
        assertThat(kubernetes.secret("web-api", "key")).hasSizeGreaterThan(30).isEqualTo(key);

        kubernetes.chart.start("helm", "rollback", "web").succeed();
        assertThat(kubernetes.get("flinkdeployment/web", "deployment/web-serve").findValuesAsText("image"))
                .containsExactly(image, image);
        assertThat(kubernetes.secret("web-api", "key")).isEqualTo(key);
    }

    @Test
    void theNightlyScriptKeepsTheStatedNumberOfItsOwnSavepoints() throws Exception {
        for (String release : List.of("north", "south")) {
            helm("install", release, LEAST, "analysis: {keepSavepoints: 2}").succeed();
        }
        Kubernetes.Pod north = kubernetes.analysis("north");
        String odd = "s3://bucket/it's \"4\": #$HOME";

        assertThat(night(kubernetes.analysis("south"), Map.of("state", "COMPLETED", "path", "south"))
                        .await())
                .isZero();
        for (String path : List.of("first", "second")) {
            assertThat(night(north, Map.of("state", "COMPLETED", "path", path)).await())
                    .isZero();
        }
        Program failed = night(north, Map.of("state", "FAILED", "error", "the bucket is full"));
        assertThat(failed.await()).isNotZero();
        assertThat(failed.output()).contains("the bucket is full");
        assertThat(savepoints()).containsExactlyInAnyOrder("south", "first", "second");

        assertThat(night(north, Map.of("state", "COMPLETED", "path", odd)).await())
                .isZero();
        assertThat(savepoints()).containsExactlyInAnyOrder("south", "second", odd);
        assertThat(Chart.documents(Files.readString(north.home.resolve("work/analyze.yaml")))
                        .get(0)
                        .get("savepoint")
                        .asText())
                .isEqualTo(odd);
    }

    /** Runs the script, and answers its request as the operator would. */
    private static Program night(Kubernetes.Pod pod, Map<String, String> status) throws Exception {
        Program script = pod.start("initContainers");
        kubernetes.setStatus(Chart.idOf(kubernetes.awaitSnapshot(script)), status);
        return script;
    }

    private static List<String> savepoints() throws Exception {
        List<String> paths = new ArrayList<>();
        kubernetes
                .get("flinkstatesnapshots")
                .get("items")
                .forEach(snapshot -> paths.add(snapshot.at("/status/path").asText()));
        return paths;
    }
}
