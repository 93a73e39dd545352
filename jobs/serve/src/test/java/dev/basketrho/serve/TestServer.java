package dev.basketrho.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.StoragePath;
import dev.basketrho.result.source.ResultSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;

/** A server on loopback that follows {@code out} in a folder, with the files of stock and overrides beside it. */
final class TestServer implements AutoCloseable {
    static final String KEY = "sesame";

    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Path stock;
    final Path overrides;
    final ServedData data;
    final ApiClient api;
    private final ApiServer server;

    /** It answers from the lists only after {@link #ready}. */
    TestServer(Path folder, UnaryOperator<Result> catalog, String... origins) throws Exception {
        stock = Files.createTempFile(folder, "stock", ".txt");
        overrides = Files.createTempFile(folder, "overrides", ".csv");
        ResultSource source = ResultSource.open(folder.resolve("out").toString(), warnings::add);
        data = new ServedData(
                new ResultFollower(source, catalog, null, note -> {}, warnings::add),
                new AlertFollower(source.alerts(), warnings::add),
                StoragePath.of(stock),
                StoragePath.of(overrides),
                (written, known) -> Map.of("banana.0", "banana", "tea.0", "tea", "cream.0", "cream"),
                warnings::add);
        server = new ApiServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                KEY,
                new AllowedOrigins(List.of(origins)),
                data,
                new ServeMetrics());
        api = new ApiClient(server.port(), KEY);
    }

    TestServer ready() throws Exception {
        data.lists.start();
        data.alerts.start();
        api.await("/readyz", answer -> answer.has("as_of"));
        api.await("/v1/alerts", answer -> answer.has("items"));
        return this;
    }

    /** Rewrites one of the two files, with a later time, and polls until the change has been read. */
    void rewrite(Path file, String text) throws IOException {
        long before = Files.getLastModifiedTime(file).toMillis();
        Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(before + 1000));
        data.refreshFiles();
        data.refreshFiles();
    }

    List<String> ids(String pathUnderProducts) throws Exception {
        return ApiClient.ids(api.get("/v1/products" + pathUnderProducts));
    }

    static void assertProblem(HttpResponse<String> response, int status, String detail) throws IOException {
        JsonNode problem = new ObjectMapper().readTree(response.body());
        assertThat(response.statusCode())
                .isEqualTo(status)
                .isEqualTo(problem.get("status").asInt());
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(problem.get("detail").asText()).contains(detail);
    }

    /** A server gives its clients' open connections some seconds to end, for which no test needs to wait. */
    @Override
    public void close() {
        data.lists.close();
        data.alerts.close();
        new Thread(new FutureTask<>(() -> {
                    server.close();
                    return server;
                }))
                .start();
    }
}
