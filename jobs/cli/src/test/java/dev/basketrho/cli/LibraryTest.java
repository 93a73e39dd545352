package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.api.Basketrho;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Recommender;
import dev.basketrho.api.Relations;
import dev.basketrho.avro.ReceiptLine;
import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.stream.place.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.reader.TextLineInputFormat;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** basketrho inside a job that has settings and state of its own. */
@Timeout(300)
class LibraryTest {
    private static final TestShop SHOP = new TestShop(6, 4, 80, 20, 1);

    @TempDir
    Path folder;

    private static StreamExecutionEnvironment environment(Configuration settings) {
        return StreamExecutionEnvironment.createLocalEnvironment(
                2, settings.set(RestOptions.BIND_ADDRESS, "127.0.0.1").set(RestOptions.BIND_PORT, "0"));
    }

    private static void assertRho(Recommender lists) {
        Map<String, Map<String, Double>> rho = SHOP.before(Instant.MAX).rho(4, 0);
        assertThat(rho)
                .hasSize(20)
                .allSatisfy((product, others) -> assertThat(lists.related(product, Filter.DEFAULT))
                        .hasSize(10)
                        .allSatisfy(other ->
                                assertThat(other.rho()).isCloseTo(others.get(other.productId()), within(1e-12))));
    }

    private static Basketrho.Builder exact() {
        return Basketrho.builder().window(Duration.ofDays(1)).minBaskets(4).minChange(0);
    }

    @Test
    void aStreamThatGoesOnGivesListsAndRejectionsAndASavepointForAnalyze() throws Exception {
        Path in = Files.createDirectories(folder.resolve("in"));
        Files.write(
                in.resolve("a.csv"),
                Stream.concat(
                                Stream.of("0,p1,2099-01-01T00:00:00Z,1"),
                                SHOP.linesByTime().stream().map(TestShop.Line::csv))
                        .toList());
        // The name is that of docs/library.md. The job's own keyed operator stays on Flink's heap backend.
        StreamExecutionEnvironment env = environment(Configuration.fromMap(
                Map.of("state.backend.type", "dev.basketrho.stream.backend.PackedHeapBackend$Factory")));
        env.setMaxParallelism(256);
        DataStream<ReceiptLine> lines = env.fromSource(
                        FileSource.forRecordStreamFormat(
                                        new TextLineInputFormat(), Place.of(in).toFlink())
                                .monitorContinuously(Duration.ofHours(1))
                                .build(),
                        WatermarkStrategy.noWatermarks(),
                        "files")
                .keyBy(line -> line.substring(0, 1))
                .map(
                        line -> {
                            String[] cells = line.split(",", -1);
                            return new ReceiptLine(
                                    cells[0], cells[1], Instant.parse(cells[2]), Double.valueOf(cells[3]), null, null);
                        },
                        new AvroTypeInfo<>(ReceiptLine.class));

        Relations relations = exact().lateness(Duration.ofDays(30))
                .idleTimeout(Duration.ofSeconds(1))
                .build()
                .learnFrom(lines);

        Recommender.Builder lists = Recommender.builder();
        try (CloseableIterator<RelatedProducts> records = relations.lists().collectAsync();
                CloseableIterator<RejectedLine> rejections =
                        relations.rejections().collectAsync()) {
            JobClient job = env.executeAsync();
            assertThat(rejections.next().getCode()).isEqualTo("future_time");
            for (int ofLastWindow = 0; ofLastWindow < 20; ) {
                RelatedProducts record = records.next();
                lists.add(record);
                ofLastWindow += record.getWindowEnd().equals(TestShop.day(4)) ? 1 : 0;
            }
            String savepoint = job.stopWithSavepoint(
                            false, folder.resolve("saved").toString(), SavepointFormatType.CANONICAL)
                    .get();
            Cli.succeed("analyze", "--savepoint", savepoint, "--out", folder.resolve("out"), "--steps=related");
        }

        assertRho(lists.build());
        new Outputs(folder.resolve("out")).assertCountsAndRho(SHOP, 4);
    }

    @Test
    void aTableIsReadByItsColumnsNames() throws Exception {
        StreamTableEnvironment tables = StreamTableEnvironment.create(environment(new Configuration()));
        Path file = Files.write(
                folder.resolve("in.json"),
                SHOP.linesByTime().stream().map(TestShop.Line::json).toList());
        tables.executeSql(
                "CREATE TABLE sales (basket_id STRING, product_id STRING, `timestamp` TIMESTAMP_LTZ(3), quantity INT, price DECIMAL(9, 2)) WITH ('connector' = 'filesystem', 'path' = '"
                        + file + "', 'format' = 'json', 'json.timestamp-format.standard' = 'ISO-8601')");

        Recommender.Builder lists = Recommender.builder();
        try (CloseableIterator<RelatedProducts> records = exact().build()
                .learnFromTable(
                        tables,
                        tables.sqlQuery(
                                "SELECT basket_id AS order_no, product_id AS sku, CAST(`timestamp` AS TIMESTAMP(3)) AS sold_at, quantity, price FROM sales"))
                .lists()
                .executeAndCollect()) {
            records.forEachRemaining(lists::add);
        }

        assertRho(lists.build());
    }

    @Test
    void theManualsSqlGivesEachProductsLatestComplements() throws Exception {
        Outputs out = new Outputs(folder.resolve("out"));
        Cli.succeed(
                "stream",
                TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime()),
                "--out",
                out.folder(),
                "--window=1d",
                "--format=jsonl");
        Map<String, JsonNode> latest = new HashMap<>();
        out.records("related")
                .forEach(record -> latest.put(record.get("product_id").asText(), record.get("complements")));
        String[] statements = Files.readString(Path.of("../../docs/complements.sql"))
                .replace("'demo/", "'" + out.folder() + "/")
                .split(";", -1);
        StreamTableEnvironment tables =
                StreamTableEnvironment.create(environment(new Configuration()), EnvironmentSettings.inBatchMode());

        tables.executeSql(statements[0]);
        List<String> found = new ArrayList<>();
        try (CloseableIterator<Row> rows = tables.executeSql(statements[1]).collect()) {
            rows.forEachRemaining(row -> found.add(row.getField(0) + " " + row.getField(1) + " " + row.getField(2)));
        }

        assertThat(found)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(latest.entrySet().stream()
                        .flatMap(product -> product.getValue()
                                .valueStream()
                                .map(other -> product.getKey() + " "
                                        + other.get("product_id").asText() + " "
                                        + other.get("score").asDouble()))
                        .toList());
    }
}
