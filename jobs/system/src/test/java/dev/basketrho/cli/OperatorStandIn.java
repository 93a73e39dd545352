package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Program;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.JobID;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/**
 * Does for one FlinkDeployment what the Flink Kubernetes operator 1.15 does, with one JobManager and one TaskManager as local
 * processes. It covers the first deployment, savepoint upgrades, suspension, redeployment from a savepoint, and snapshots.
 */
final class OperatorStandIn implements AutoCloseable {
    private final Kubernetes kubernetes;
    private final String name;
    private JsonNode deployed = MissingNode.getInstance();
    private FlinkCluster cluster;
    private Program jobManager;
    private String job;

    /** What the operator reports as status.jobStatus.upgradeSavepointPath, and restores at the next start. */
    private String upgradeSavepoint = "";

    OperatorStandIn(Kubernetes kubernetes, String name) {
        this.kubernetes = kubernetes;
        this.name = name;
    }

    Program jobManager() {
        return jobManager;
    }

    FlinkCluster cluster() {
        return cluster;
    }

    String upgradeSavepoint() {
        return upgradeSavepoint;
    }

    /** Brings the processes into line with the resource, which must have changed. */
    void reconcile() throws Exception {
        JsonNode spec = kubernetes.get("flinkdeployment", name).get("spec");
        assertThat(spec).isNotEqualTo(deployed);
        assertThat(spec.at("/job/upgradeMode").asText()).isEqualTo("savepoint");
        JsonNode nonce = spec.at("/job/savepointRedeployNonce");
        if (deployed.isMissingNode()
                || !(nonce.isMissingNode() || nonce.equals(deployed.at("/job/savepointRedeployNonce")))) {
            upgradeSavepoint = spec.at("/job/initialSavepointPath").asText();
        } else if (cluster != null) {
            upgradeSavepoint = savepoint("stop");
            jobManager.runUntil("the stop", () -> cluster.jobs("FINISHED").contains(job));
        }
        close();
        kubernetes.kubectl("delete", "configmap", "--selector=type=flink-native-kubernetes,app=" + name);
        deployed = spec;
        if (spec.at("/job/state").asText().equals("running")) {
            deploy();
        }
    }

    private void deploy() throws Exception {
        Kubernetes.Pod pod = kubernetes.pod(deployed.at("/podTemplate/spec"));
        JsonNode container = pod.spec.at("/containers/0");
        job = JobID.generate().toHexString();
        ObjectNode settings = deployed.get("flinkConfiguration").deepCopy();
        // Flink's reporter would listen on every interface, so the cluster keeps the tests' variant of it.
        assertThat(MetricReporterFactory.class)
                .isAssignableFrom(Class.forName(
                        settings.remove("metrics.reporter.prom.factory.class").asText()));
        assertThat(settings.remove("metrics.reporter.prom.port").asInt())
                .isEqualTo(container.at("/ports/0/containerPort").asInt());
        settings.put("kubernetes.cluster-id", name)
                .put("kubernetes.namespace", Kubernetes.NAMESPACE)
                .put(
                        "kubernetes.config.file",
                        kubernetes
                                .kubeconfigOf(deployed.get("serviceAccount").asText())
                                .toString())
                .put("high-availability.cluster-id", name)
                .put(
                        "job-result-store.storage-path",
                        settings.get("high-availability.storageDir").asText() + "/results/" + job)
                .put("job-result-store.delete-on-commit", false)
                .put(
                        "jobmanager.memory.process.size",
                        deployed.at("/jobManager/resource/memory").asText())
                .put(
                        "taskmanager.memory.process.size",
                        deployed.at("/taskManager/resource/memory").asText())
                .put("parallelism.default", deployed.at("/job/parallelism").asInt())
                .put("pipeline.name", name)
                .put("$internal.pipeline.job-id", job)
                .put("execution.shutdown-on-application-finish", false)
                .put("execution.submit-failed-job-on-application-error", true)
                .put("execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION");
        if (!upgradeSavepoint.isEmpty()) {
            settings.put("execution.savepoint.path", upgradeSavepoint);
        }
        cluster = Rig.flink(
                pod.home.resolve("flink"),
                settings.propertyStream()
                        .map(setting -> setting.getKey() + ": " + setting.getValue() + "\n")
                        .collect(Collectors.joining()),
                pod.environment(container));
        jobManager = cluster.startApplication(
                        Rig.JARS.job(),
                        Chart.texts(deployed.at("/job/args")).stream()
                                .map(word -> pod.local(container, word))
                                .toList())
                .program();
        cluster.startTaskManager();
        jobManager.runUntil("the job", () -> jobManager.output().contains(" is submitted."));
        jobManager.runUntil("a checkpoint", () -> {
            assertThat(cluster.jobs("FAILED")).as("See %s", jobManager.log()).isEmpty();
            return cluster.completedCheckpoints(job) > 0;
        });
    }

    /** Takes the savepoint that a FlinkStateSnapshot asks for, and returns its path. */
    String answer(JsonNode snapshot) throws Exception {
        assertThat(snapshot.at("/spec/jobReference/name").asText()).isEqualTo(name);
        String path = savepoint("savepoints");
        kubernetes.setStatus(Chart.idOf(snapshot), Map.of("state", "COMPLETED", "path", path));
        return path;
    }

    /** The request names no folder, so Flink takes the one of its configuration. */
    private String savepoint(String route) throws Exception {
        String request = JsonNodeFactory.instance
                .objectNode()
                .put("formatType", "CANONICAL")
                .toString();
        String status = "/jobs/" + job + "/savepoints/"
                + cluster.post("/jobs/" + job + "/" + route, request)
                        .required("request-id")
                        .asText();
        jobManager.runUntil(
                "the savepoint",
                () -> cluster.rest(status).has("operation")
                        && !cluster.rest(status).get("operation").isNull());
        JsonNode outcome = cluster.rest(status).get("operation");
        assertThat(outcome.has("location")).as("%s", outcome).isTrue();
        return outcome.get("location").asText();
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
            cluster = null;
        }
    }
}
