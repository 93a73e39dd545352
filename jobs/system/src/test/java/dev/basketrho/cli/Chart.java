package dev.basketrho.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import picocli.CommandLine.Model.CommandSpec;

/** Runs Helm on the chart, with no settings or cluster but the test's own, and reads what it renders. */
record Chart(Path folder, Path kubeconfig) {
    static final Path SOURCE = Rig.DEPLOY.resolve("helm/basketrho");

    /** A regular expression for the name of a metric of Flink or of basketrho. */
    static final String METRIC = "\\b(flink|basketrho_analysis|basketrho_serve)_\\w++";

    /** For the commands that need no cluster. */
    static Chart offline(Path folder) throws IOException {
        Rig.assumeInstalled("helm");
        return new Chart(folder, Files.createTempFile(folder, "kubeconfig", ""));
    }

    /** Starts a program with the test's kubeconfig, and with its caches in the test's folder. */
    Program start(Object... command) throws IOException {
        return Program.start(
                Files.createTempFile(folder, "command", ".log"),
                Map.of(
                        "KUBECONFIG", kubeconfig.toString(),
                        "KUBECACHEDIR", folder.resolve("cache").toString(),
                        "HELM_CACHE_HOME", folder.resolve("helm").toString(),
                        "HELM_CONFIG_HOME", folder.resolve("helm").toString(),
                        "HELM_DATA_HOME", folder.resolve("helm").toString()),
                List.of(command));
    }

    /** Starts {@code helm VERB RELEASE CHART}. Each of the values is the text of a values file, and later ones win. */
    Program helm(String verb, String namespace, String release, String... values) throws IOException {
        List<String> files = new ArrayList<>();
        for (String text : values) {
            files.add("--values=" + Files.writeString(Files.createTempFile(folder, "values", ".yaml"), text));
        }
        return start("helm", verb, release, SOURCE, "--namespace=" + namespace, files);
    }

    List<JsonNode> render(String namespace, String release, String... values) throws Exception {
        return documents(helm("template", namespace, release, values).succeed());
    }

    /** Reads YAML with a parser that resolves anchors and refuses a repeated key. */
    static List<JsonNode> documents(String yaml) {
        List<JsonNode> documents = new ArrayList<>();
        new Load(LoadSettings.builder().build()).loadAllFromString(yaml).forEach(document -> {
            if (document != null) {
                documents.add(new ObjectMapper().valueToTree(document));
            }
        });
        return documents;
    }

    /** Returns a resource's kind and name, as in Service/web-serve. */
    static String idOf(JsonNode resource) {
        return resource.get("kind").asText() + "/"
                + resource.at("/metadata/name").asText();
    }

    static JsonNode find(List<JsonNode> resources, String id) {
        return resources.stream()
                .filter(resource -> idOf(resource).equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + id));
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** Returns a container's arguments as Kubernetes passes them on. It replaces $(NAME), and reads $$ as $. */
    static List<String> argumentsOf(JsonNode container) {
        return texts(container.path("args")).stream()
                .map(word -> Pattern.compile("\\$\\$|\\$\\(\\w+\\)")
                        .matcher(word)
                        .replaceAll(match -> match.group().equals("$$") ? "\\$" : "a variable's value"))
                .toList();
    }

    /** Parses a command line as the product does. */
    static CommandSpec parse(List<String> words) {
        return new Main(false)
                .commands()
                .parseArgs(words.toArray(String[]::new))
                .subcommand()
                .commandSpec();
    }

    static String option(CommandSpec command, String name) {
        return String.valueOf((Object) command.findOption(name).getValue());
    }
}
