package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import dev.basketrho.core.RegistryFrame;
import dev.basketrho.input.file.AvroRecords;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The calls of a Confluent-style schema registry that reading and writing need. */
@Internal
public final class SchemaRegistry implements Serializable {
    private static final long serialVersionUID = 1;
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final Pattern NO_SUCH_SCHEMA = Pattern.compile("\"error_code\"\\s*:\\s*40403\\b");
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

    /** Release 0.1.0 offered {@link RegistryFrame#BYTES} under this name. */
    public static final int FRAME_BYTES = RegistryFrame.BYTES;

    private final String url;
    private final @Nullable String userInfo;
    private transient @Nullable HttpClient client;

    /** @param userInfo {@code user:password}, if the registry wants one */
    public SchemaRegistry(String url, @Nullable String userInfo) {
        this.url = url.replaceAll("/+$", "");
        this.userInfo = userInfo;
    }

    /**
     * A registered schema.
     *
     * @param type AVRO, JSON or PROTOBUF
     * @param avro null for the other types, and for one that cannot be parsed
     */
    record Registered(String type, @Nullable Schema avro) {}

    /** Empty if it says that it has no such schema. Any other failure is no fault of the message, so that throws. */
    Optional<Registered> find(int id) throws IOException {
        HttpResponse<String> answer = send(request("/schemas/ids/" + id));
        if (answer.statusCode() == HttpURLConnection.HTTP_NOT_FOUND
                && NO_SUCH_SCHEMA.matcher(answer.body()).find()) {
            return Optional.empty();
        }
        JsonNode found = body(answer);
        String type = found.path("schemaType").asText("AVRO");
        try {
            return Optional.of(new Registered(
                    type, type.equals("AVRO") ? parse(found, AvroRecords.lenientParser(), new HashSet<>()) : null));
        } catch (AvroRuntimeException unreadable) {
            return Optional.of(new Registered(type, null));
        }
    }

    /** The parser learns the schemas that this one refers to first, each once. */
    private Schema parse(JsonNode found, Schema.Parser parser, Set<String> parsed) throws IOException {
        for (JsonNode reference : found.path("references")) {
            String path = "/subjects/"
                    + URLEncoder.encode(reference.path("subject").asText(), UTF_8)
                            .replace("+", "%20")
                    + "/versions/" + reference.path("version").asInt() + "?deleted=true";
            if (parsed.add(path)) {
                parse(body(send(request(path))), parser, parsed);
            }
        }
        if (!found.path("schema").isTextual()) {
            throw notARegistry();
        }
        return parser.parse(found.path("schema").asText());
    }

    private IOException notARegistry() {
        return new IOException(
                url + ": the server at this address does not answer like a schema registry. Check --schema-registry.");
    }

    /** Returns the schema's id. */
    public int register(String topic, Schema schema) throws IOException {
        String body = JSON.writeValueAsString(Map.of("schema", schema.toString()));
        return body(send(request("/subjects/" + topic + "-value/versions")
                        .header("Content-Type", MEDIA_TYPE)
                        .POST(HttpRequest.BodyPublishers.ofString(body))))
                .required("id")
                .asInt();
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(TIMEOUT);
        return userInfo == null
                ? request
                : request.header(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8)));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(TIMEOUT)
                    .build();
        }
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new IOException(
                    url + ": the schema registry cannot be reached (" + e + "). Check --schema-registry.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private JsonNode body(HttpResponse<String> answer) throws IOException {
        if (answer.statusCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException(url + ": the schema registry answered " + answer.statusCode() + " to "
                    + answer.uri().getPath()
                    + ". Check --schema-registry, its log, and the property basic.auth.user.info.");
        }
        try {
            return JSON.readTree(answer.body());
        } catch (JsonProcessingException e) {
            throw notARegistry();
        }
    }

    @Override
    public String toString() {
        return url;
    }
}
