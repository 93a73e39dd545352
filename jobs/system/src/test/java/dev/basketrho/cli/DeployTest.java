package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.basketrho.system.Program;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.api.model.rbac.RoleBinding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The files of deploy/ against their own tools and schemas, and their arguments against the real command line. */
class DeployTest {
    private static final YAMLMapper YAML = new YAMLMapper();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "promtool test rules, prometheus/rules-test.yml, '', SUCCESS",
        "promtool check config, prometheus/prometheus.yml, '', rules found",
        "amtool config routes test --config.file, prometheus/alertmanager.yml, audience=category-managers, category-managers",
        "docker-compose -f, compose.yaml, config, standalone-job"
    })
    void aFilePassesItsOwnTool(String tool, String file, String argument, String expected) throws Exception {
        List<Object> command = new ArrayList<>(List.of(tool.split(" ", -1)));
        Rig.assumeInstalled(command.get(0).toString());
        command.add(Rig.DEPLOY.resolve(file));
        command.addAll(argument.isEmpty() ? List.of() : List.of(argument));

        assertThat(Program.start(folder.resolve("log"), Map.of(), command).succeed())
                .contains(expected);
    }

    @Test
    void theOperatorsResourcesFitItsSchemas() throws IOException {
        ObjectNode deployment = (ObjectNode) documents("kubernetes/stream.yaml").get(0);
        JsonNode snapshot = YAML.readTree(documents("kubernetes/analysis.yaml")
                .get(0)
                .at("/data/snapshot.yaml")
                .asText());
        assertThat(faults(snapshot)).isEmpty();

        // The schemas are those of operator 1.10, the newest at hand, which knows no Flink 2.2.
        assertThat(faults(deployment)).singleElement().asString().contains("flinkVersion");
        deployment.withObject("/spec/job").put("upgradeMod", "savepoint");
        assertThat(faults(deployment)).hasSize(2);
    }

    private static Set<ValidationMessage> faults(JsonNode resource) throws IOException {
        String plural = resource.get("kind").asText().toLowerCase(Locale.ROOT) + "s";
        try (InputStream in =
                DeployTest.class.getResourceAsStream("/META-INF/fabric8/" + plural + ".flink.apache.org-v1.yml")) {
            JsonNode schema = YAML.readTree(in).at("/spec/versions/0/schema/openAPIV3Schema/properties/spec");
            closeObjects(schema);
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4)
                    .getSchema(schema)
                    .validate(resource.get("spec"));
        }
    }

    /** Kubernetes would drop a misspelt field silently. */
    private static void closeObjects(JsonNode schema) {
        if (schema instanceof ObjectNode object
                && object.path("type").asText().equals("object")
                && object.has("properties")) {
            object.put("additionalProperties", false);
        }
        schema.forEach(DeployTest::closeObjects);
    }

    @Test
    void theBuiltInResourcesFitTheKubernetesModel() throws IOException {
        List<Class<? extends HasMetadata>> kinds = List.of(
                ConfigMap.class,
                ServiceAccount.class,
                Role.class,
                RoleBinding.class,
                CronJob.class,
                Deployment.class,
                Service.class);
        ObjectMapper strict = new ObjectMapper().setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
            private static final long serialVersionUID = 1;

            @Override
            public Boolean hasAnySetter(Annotated member) {
                return false;
            }
        });
        List<JsonNode> resources = documents("kubernetes/analysis.yaml");
        resources.addAll(documents("kubernetes/serve.yaml"));
        assertThat(resources).hasSameSizeAs(kinds);
        for (int i = 0; i < kinds.size(); i++) {
            assertThat(strict.treeToValue(resources.get(i), kinds.get(i)).getApiVersion())
                    .isEqualTo(HasMetadata.getApiVersion(kinds.get(i)));
        }
        ((ObjectNode) resources.get(4).get("spec")).put("shedule", "");
        assertThatThrownBy(() -> strict.treeToValue(resources.get(4), CronJob.class))
                .hasMessageContaining("shedule");
    }

    @Test
    void everyCommandLineParses() throws IOException {
        JsonNode services = documents("compose.yaml").get(0).get("services");
        Path config = Files.writeString(folder.resolve("analyze.yaml"), "savepoint: \"s3://bucket/savepoint-1\"");
        List<JsonNode> lines = List.of(
                documents("kubernetes/stream.yaml").get(0).at("/spec/job/args"),
                documents("kubernetes/analysis.yaml").get(4).findValue("args"),
                services.at("/jobmanager/command"),
                services.at("/serve/entrypoint"),
                documents("kubernetes/serve.yaml").get(0).findValue("args"),
                ((ArrayNode) services.at("/analyze/entrypoint")).add("--savepoint=x"));
        for (JsonNode line : lines) {
            String[] words = line.valueStream()
                    .map(word -> word.asText().replace("/work/analyze.yaml", config.toString()))
                    .dropWhile(word -> !word.matches("stream|analyze|serve"))
                    .toArray(String[]::new);
            assertThat(new Main(false)
                            .commands()
                            .parseArgs(words)
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(words[0]);
        }
    }

    /** Flink's image ends as the user flink, who may not write outside /opt/flink. */
    @Test
    void theImageIsBuiltAsRootAndRunsAsAnotherUser() throws IOException {
        String user = "flink";
        for (String line : Files.readAllLines(Rig.DEPLOY.resolve("Dockerfile"))) {
            user = line.startsWith("USER ") ? line.substring("USER ".length()) : user;
            if (line.startsWith("RUN ")) {
                assertThat(user).isEqualTo("root");
            }
        }
        assertThat(user).isEqualTo("9999:9999");
    }

    @Test
    void theManualCoversEveryAlert() throws IOException {
        List<String> alerts = documents("prometheus/rules.yml").get(0).findValuesAsText("alert");
        assertThat(Rig.JARS.root().resolve("docs/monitoring.md")).content().contains(alerts);
    }

    /** Read with a parser that resolves anchors. */
    private static List<JsonNode> documents(String file) throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        new Load(LoadSettings.builder().build())
                .loadAllFromString(Files.readString(Rig.DEPLOY.resolve(file)))
                .forEach(document -> documents.add(YAML.valueToTree(document)));
        return documents;
    }
}
