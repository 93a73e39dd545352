package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.system.KubernetesApi;
import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A namespace on a real API server, for Helm to install the chart into. The server has no kubelet, so this class runs a pod's
 * containers as local processes, with the secrets, ConfigMaps and service account that the pod names.
 */
final class Kubernetes implements AutoCloseable {
    static final String NAMESPACE = "shop";

    private static final ObjectMapper JSON = new ObjectMapper();

    final Chart chart;
    private final Path folder;
    private final KubernetesApi api;

    Kubernetes(Path folder) throws Exception {
        Rig.assumeInstalled("helm", "etcd", "kube-apiserver", "kubectl");
        this.folder = Files.createDirectories(folder);
        api = new KubernetesApi(folder.resolve("api"));
        Path kubeconfig = Files.createTempFile(folder, "kubeconfig", "");
        Files.writeString(
                kubeconfig,
                Files.readString(api.kubeconfig()).replace("namespace: default", "namespace: " + NAMESPACE));
        chart = new Chart(folder, kubeconfig);
        Program.until(
                "the API server",
                () -> chart.start("kubectl", "get", "--raw=/readyz").await() == 0);
        kubectl("create", "-f", CustomResources.definitions(folder.resolve("definitions")));
        String kinds = "flinkdeployments,flinkstatesnapshots,podmonitors,prometheusrules";
        Program.until(
                "the definitions", () -> chart.start("kubectl", "get", kinds).await() == 0);
        kubectl("create", "namespace", NAMESPACE);
        kubectl("label", "namespace", NAMESPACE, "pod-security.kubernetes.io/enforce=restricted");
    }

    String kubectl(Object... arguments) throws Exception {
        return chart.start("kubectl", List.of(arguments)).succeed();
    }

    /** Returns a resource or a list of them. A resource that does not exist is a missing node. */
    JsonNode get(Object... what) throws Exception {
        return JSON.readTree(kubectl("get", List.of(what), "--ignore-not-found", "--output=json"));
    }

    /** Starts {@code kubectl create} on a resource. */
    Program create(JsonNode resource, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "resource", ".json"), resource.toString());
        return chart.start("kubectl", "create", "-f", file, List.of(options));
    }

    void setStatus(String resource, Map<String, ?> status) throws Exception {
        kubectl(
                "patch",
                resource,
                "--subresource=status",
                "--type=merge",
                "-p",
                JSON.writeValueAsString(Map.of("status", status)));
    }

    void createSecret(String name, Map<String, String> data) throws Exception {
        create(JSON.valueToTree(Map.of(
                        "apiVersion", "v1", "kind", "Secret", "metadata", Map.of("name", name), "stringData", data)))
                .succeed();
    }

    String secret(String name, String key) throws Exception {
        return decoded(get("secret", name).required("data").required(key));
    }

    private static String decoded(JsonNode base64) {
        return new String(Base64.getDecoder().decode(base64.asText()), UTF_8);
    }

    /** Waits until Helm has created a hook's Job, and returns the specification of its pod. */
    JsonNode awaitJob(Program helm, String name) throws Exception {
        helm.runUntil("the Job " + name, () -> get("job", name).has("spec"));
        return get("job", name).at("/spec/template/spec");
    }

    /** Reports a Job's success, as Kubernetes' Job controller would. */
    void completeJob(String name) throws Exception {
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        setStatus(
                "job/" + name,
                Map.of(
                        "startTime",
                        now,
                        "completionTime",
                        now,
                        "succeeded",
                        1,
                        "conditions",
                        List.of(
                                Map.of("type", "SuccessCriteriaMet", "status", "True"),
                                Map.of("type", "Complete", "status", "True"))));
    }

    /** Returns a kubeconfig with only the rights of a service account. */
    Path kubeconfigOf(String account) throws Exception {
        String token = kubectl("create", "token", account).strip();
        return Files.writeString(
                Files.createTempFile(folder, "kubeconfig", ""),
                Files.readString(chart.kubeconfig()).replaceFirst("token: \".*\"", "token: \"" + token + "\""));
    }

    /** Lays out a pod's volumes as local folders. */
    Pod pod(JsonNode spec) throws Exception {
        Path home = Files.createTempDirectory(folder, "pod");
        for (JsonNode volume : spec.path("volumes")) {
            Path files = Files.createDirectory(home.resolve(volume.get("name").asText()));
            if (!volume.has("emptyDir")) {
                boolean isSecret = volume.has("secret");
                JsonNode source = isSecret
                        ? get("secret", volume.at("/secret/secretName").asText())
                        : get("configmap", volume.at("/configMap/name").asText());
                for (Map.Entry<String, JsonNode> file : source.required("data").properties()) {
                    Files.writeString(
                            files.resolve(file.getKey()),
                            isSecret
                                    ? decoded(file.getValue())
                                    : file.getValue().asText());
                }
            }
        }
        return new Pod(spec, home);
    }

    /** A pod whose volumes are the folders in {@code home}. */
    final class Pod {
        final JsonNode spec;
        final Path home;

        private Pod(JsonNode spec, Path home) {
            this.spec = spec;
            this.home = home;
        }

        /** Replaces a path in one of the container's mounts, at the start of a word or of an option's value, by the local one. */
        String local(JsonNode container, String word) {
            for (JsonNode mount : container.path("volumeMounts")) {
                Matcher path = Pattern.compile("^(-[\\w-]+=)?"
                                + Pattern.quote(mount.get("mountPath").asText()) + "(?=/|$)")
                        .matcher(word);
                if (path.find()) {
                    return path.replaceFirst("$1"
                            + Matcher.quoteReplacement(
                                    home.resolve(mount.get("name").asText()).toString()));
                }
            }
            return word.equals("/opt/basketrho/basketrho.jar")
                    ? Rig.JARS.runnable().toString()
                    : word;
        }

        Map<String, String> environment(JsonNode container) throws Exception {
            Map<String, String> environment = new HashMap<>();
            for (JsonNode variable : container.path("env")) {
                JsonNode key = variable.at("/valueFrom/secretKeyRef");
                environment.put(
                        variable.get("name").asText(),
                        key.isMissingNode()
                                ? local(container, variable.get("value").asText())
                                : secret(
                                        key.get("name").asText(), key.get("key").asText()));
            }
            return environment;
        }

        /** Starts the first container in a field of the pod. {@code change} may replace words of its command. */
        Program start(String field, UnaryOperator<String> change) throws Exception {
            JsonNode container = spec.get(field).get(0);
            Map<String, String> environment = environment(container);
            environment.put(
                    "KUBECONFIG",
                    kubeconfigOf(spec.get("serviceAccountName").asText()).toString());
            environment.put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:MaxRAM=2g");
            List<String> command =
                    Program.flat(Chart.texts(container.get("command")), Chart.argumentsOf(container)).stream()
                            .map(word -> word.equals("java")
                                    ? Program.jdkTool("java").toString()
                                    : local(container, word.toString()))
                            .map(change)
                            .toList();
            return Program.start(home.resolve(container.get("name").asText() + ".log"), environment, command);
        }

        Program start(String field) throws Exception {
            return start(field, word -> word);
        }
    }

    /** Lays out the pod of a release's nightly analysis. */
    Pod analysis(String release) throws Exception {
        return pod(get("cronjob", release + "-analysis").at("/spec/jobTemplate/spec/template/spec"));
    }

    /** Waits for the one snapshot that the operator has not yet answered. */
    JsonNode awaitSnapshot(Program requester) throws Exception {
        requester.runUntil(
                "the snapshot",
                () -> !snapshots().getOrDefault(false, List.of()).isEmpty());
        List<JsonNode> open = snapshots().get(false);
        assertThat(open).hasSize(1);
        return open.get(0);
    }

    private Map<Boolean, List<JsonNode>> snapshots() throws Exception {
        return get("flinkstatesnapshots")
                .path("items")
                .valueStream()
                .collect(Collectors.groupingBy(snapshot -> snapshot.has("status")));
    }

    @Override
    public void close() {
        api.close();
    }
}
