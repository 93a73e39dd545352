package dev.basketrho.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** SeaweedFS with one bucket. The tests reach its files through its own HTTP interface, and the product through S3. */
@Internal
public final class S3Server implements AutoCloseable {
    public static final String BUCKET = "s3://shop/";
    public static final String SECRET = "s3-2342-secret";

    private final int s3Port = Program.freePort();
    private final int filerPort = Program.freePort();
    private final Program server;

    public S3Server(Path folder) throws Exception {
        Path identities =
                Files.writeString(Files.createDirectories(folder).resolve("identities.json"), """
                {"identities": [{"name": "shop", "credentials": [{"accessKey": "shop", "secretKey": "%s"}],
                  "actions": ["Admin", "Read", "Write", "List", "Tagging"]}]}
                """.formatted(SECRET));
        List<String> otherPorts = Stream.of(
                        "master.port",
                        "master.port.grpc",
                        "volume.port",
                        "volume.port.grpc",
                        "filer.port.grpc",
                        "s3.port.grpc")
                .map(name -> "-" + name + "=" + Program.freePort())
                .toList();
        server = Program.start(
                        folder.resolve("weed.log"),
                        "weed",
                        "-logtostderr",
                        "server",
                        "-s3",
                        "-ip=" + Program.LOOPBACK,
                        "-ip.bind=" + Program.LOOPBACK,
                        "-dir=" + folder,
                        "-master.telemetry=false",
                        "-master.electionTimeout=1s",
                        "-master.volumeSizeLimitMB=1024",
                        "-volume.max=32",
                        "-volume.minFreeSpace=1MiB",
                        "-s3.port.iceberg=0",
                        "-s3.config=" + identities,
                        "-s3.port=" + s3Port,
                        "-filer.port=" + filerPort,
                        otherPorts)
                .listeningOn(s3Port);
        write(".created", new byte[0]);
    }

    public String endpoint() {
        return "http://" + Program.LOOPBACK + ":" + s3Port;
    }

    /** Lines of a config.yaml. The last two keep the client from asking elsewhere for credentials, and from trusting ETags. */
    public String flinkSettings() {
        return """
                s3.endpoint: "%s"
                s3.path.style.access: true
                s3.access-key: shop
                s3.secret-key: %s
                fs.s3a.aws.credentials.provider: org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
                fs.s3a.change.detection.mode: none
                """.formatted(endpoint(), SECRET);
    }

    private HttpResponse<byte[]> send(String method, String key, byte[] body) throws IOException, InterruptedException {
        URI uri = URI.create("http://" + Program.LOOPBACK + ":" + filerPort + "/buckets/shop/" + key);
        HttpResponse<byte[]> answer = Http.CLIENT.send(
                HttpRequest.newBuilder(uri)
                        .header("Accept", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
        if (answer.statusCode() >= 400 && answer.statusCode() != 404) {
            throw new IOException(method + " " + uri + ": " + answer.statusCode());
        }
        return answer;
    }

    public void write(String key, byte[] content) throws IOException, InterruptedException {
        send("PUT", key, content);
    }

    public byte[] read(String key) throws IOException, InterruptedException {
        return send("GET", key, new byte[0]).body();
    }

    public void delete(String key) throws IOException, InterruptedException {
        send("DELETE", key + "?recursive=true", new byte[0]);
    }

    /** The keys of all files below a folder. */
    public List<String> list(String folder) throws IOException, InterruptedException {
        List<String> keys = new ArrayList<>();
        HttpResponse<byte[]> listing = send("GET", folder + "/?limit=10000", new byte[0]);
        if (listing.statusCode() != 404) {
            for (JsonNode entry : new ObjectMapper().readTree(listing.body()).path("Entries")) {
                String key = entry.get("FullPath").asText().replaceFirst("^/buckets/shop/", "");
                // Go marks a folder with a mode's highest bit.
                keys.addAll((entry.get("Mode").asLong() & 1L << 31) != 0 ? list(key) : List.of(key));
            }
        }
        return keys;
    }

    /** Copies a folder to the local disk, and returns the copy. */
    public Path download(String folder, Path target) throws IOException, InterruptedException {
        for (String key : list(folder)) {
            Path file = target.resolve(key.substring(folder.length() + 1));
            Files.createDirectories(file.getParent());
            Files.write(file, read(key));
        }
        return target;
    }

    @Override
    public void close() {
        server.close();
    }
}
