package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The two calls of a Confluent-style schema registry that reading and writing need. */
public final class SchemaRegistry implements Serializable {
    private static final long serialVersionUID = 1;
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

    /** A zero, then the schema's id. */
    public static final int FRAME_BYTES = 5;

    private final String url;
    private final @Nullable String userInfo;
    private transient @Nullable HttpClient client;

    /** @param userInfo {@code user:password}, if the registry wants one */
    public SchemaRegistry(String url, @Nullable String userInfo) {
        this.url = url.replaceAll("/+$", "");
        this.userInfo = userInfo;
    }

    /** Empty if it has no Avro schema of that id. A registry that is down is no fault of the message, so that throws. */
    Optional<Schema> find(int id) throws IOException {
        HttpResponse<String> answer = send(request("/schemas/ids/" + id));
        if (answer.statusCode() == HttpURLConnection.HTTP_NOT_FOUND) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    new Schema.Parser().parse(body(answer).path("schema").asText()));
        } catch (AvroRuntimeException notAvro) {
            return Optional.empty();
        }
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
                    + answer.uri().getPath() + ". Check its log, and the property basic.auth.user.info.");
        }
        return JSON.readTree(answer.body());
    }

    @Override
    public String toString() {
        return url;
    }
}
