package dev.basketrho.cli;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.openshift.api.model.monitoring.v1.PodMonitorSpec;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRuleSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The definitions of the Flink operator's and the Prometheus operator's resources, from libraries on the class path. */
final class CustomResources {
    private static final ObjectMapper JSON = new ObjectMapper();

    private CustomResources() {}

    /** Returns a folder with the definitions. The system property basketrho.crds names a folder to use instead. */
    static Path definitions(Path folder) throws IOException {
        String given = System.getProperty("basketrho.crds");
        if (given != null) {
            return Path.of(given);
        }
        JsonNode deployments = ofFlink("flinkdeployments");
        // The library is that of operator 1.10, which is older than Flink 2.2.
        ((ArrayNode) deployments.findValue("flinkVersion").get("enum")).add("v2_2");
        Files.createDirectories(folder);
        for (JsonNode definition : List.of(
                deployments,
                ofFlink("flinkstatesnapshots"),
                ofPrometheus("PodMonitor", PodMonitorSpec.class),
                ofPrometheus("PrometheusRule", PrometheusRuleSpec.class))) {
            JSON.writeValue(
                    folder.resolve(definition.at("/metadata/name").asText() + ".json")
                            .toFile(),
                    definition);
        }
        return folder;
    }

    private static JsonNode ofFlink(String plural) throws IOException {
        try (InputStream in =
                CustomResources.class.getResourceAsStream("/META-INF/fabric8/" + plural + ".flink.apache.org-v1.yml")) {
            return new YAMLMapper().readTree(in);
        }
    }

    private static JsonNode ofPrometheus(String kind, Class<?> spec) throws IOException {
        return JSON.readTree(
                """
                {"apiVersion": "apiextensions.k8s.io/v1", "kind": "CustomResourceDefinition",
                 "metadata": {"name": "%2$s.monitoring.coreos.com"},
                 "spec": {"group": "monitoring.coreos.com", "scope": "Namespaced", "names": {"kind": "%1$s", "plural": "%2$s"},
                   "versions": [{"name": "v1", "served": true, "storage": true,
                     "schema": {"openAPIV3Schema": {"type": "object", "properties": {"spec": %3$s}}}}]}}
                """.formatted(kind, kind.toLowerCase(Locale.ROOT) + "s", schemaOf(JSON.constructType(spec))));
    }

    /** The classes give each field's name and type, but not the patterns that the operator's own definitions add. */
    private static ObjectNode schemaOf(JavaType type) {
        ObjectNode schema = JSON.createObjectNode();
        if (type.hasRawClass(IntOrString.class)) {
            return schema.put("x-kubernetes-int-or-string", true);
        }
        if (type.hasRawClass(String.class) || type.hasRawClass(Boolean.class)) {
            return schema.put("type", type.getRawClass().getSimpleName().toLowerCase(Locale.ROOT));
        }
        if (type.isTypeOrSubTypeOf(Number.class)) {
            return schema.put("type", "integer");
        }
        if (type.isCollectionLikeType()) {
            return schema.put("type", "array").set("items", schemaOf(type.getContentType()));
        }
        if (type.isMapLikeType()) {
            return schema.put("type", "object").set("additionalProperties", schemaOf(type.getContentType()));
        }
        ObjectNode fields = schema.put("type", "object").putObject("properties");
        JSON.getSerializationConfig()
                .introspect(type)
                .findProperties()
                .forEach(field -> fields.set(field.getName(), schemaOf(field.getPrimaryType())));
        return schema;
    }
}
