package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.core.Await;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.stream.Progress;
import dev.basketrho.stream.StreamJob;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.FolderSinks;
import dev.basketrho.stream.sink.RecordFormat;
import dev.basketrho.stream.source.SurveyedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static final TestShop SHOP = new TestShop(7, 12, 60, 16);

    @TempDir
    static Path folder;

    private static Path catalog;

    @BeforeAll
    static void count() throws IOException {
        Cli.succeed(
                "stream",
                TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime()),
                "--out",
                folder.resolve("counted"),
                "--window=all");
        catalog = Files.write(
                folder.resolve("labels.csv"),
                Stream.concat(
                                Stream.of("product_id,category,subcategory,Pack size"),
                                IntStream.range(0, 16)
                                        .mapToObj(n -> "p" + n + "," + (n % 2 == 0 ? "Even" : "Odd") + ",S" + n % 4
                                                + "," + n + " g"))
                        .toList());
    }

    private static Object[] analyze(String out, Object... options) {
        return Stream.concat(
                        Stream.of("analyze", "--savepoint", folder.resolve("counted"), "--out", folder.resolve(out)),
                        Stream.of(options))
                .toArray();
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    @Test
    void aCategoryNarrowsThePairsButNotTheirCompanions() throws IOException {
        Cli.succeed(analyze("odd", "--catalog", catalog, "--category=odd", "--all-pairs", "--clusters=3"));

        Outputs out = new Outputs(folder.resolve("odd"));
        Map<String, Map<String, Double>> rho = SHOP.before(Instant.MAX).rho(10, 0);
        assertThat(out.table("products.csv"))
                .hasSize(8)
                .allMatch(row -> row.getField("category").equals("Odd"));
        assertThat(out.table("rho.csv"))
                .hasSize(28)
                .allSatisfy(row -> assertThat(number(row, "rho"))
                        .isCloseTo(rho.get(row.getField(0)).get(row.getField(1)), within(1e-12)));
        List<String> leaves =
                out.table("products.csv").stream().map(row -> row.getField(0)).toList();
        NamedCsvRecord first = out.table("tree.csv").get(0);
        double highest = out.table("rho.csv").stream()
                .mapToDouble(row -> number(row, "rho"))
                .max()
                .orElseThrow();
        assertThat(rho.get(leaves.get((int) number(first, "left"))).get(leaves.get((int) number(first, "right"))))
                .isCloseTo(highest, within(1e-12));
        assertThat(number(first, "height")).isCloseTo(Math.sqrt(2 - 2 * highest), within(1e-12));
        assertThat(out.table("clusters.csv").stream()
                        .map(row -> row.getField("cluster"))
                        .distinct())
                .containsExactlyInAnyOrder("1", "2", "3");
        double within = leaves.stream().collect(Collectors.averagingInt(id -> {
            String closest = leaves.stream()
                    .filter(other -> !other.equals(id))
                    .max(Comparator.comparing(rho.get(id)::get))
                    .orElseThrow();
            return (Integer.parseInt(id.substring(1)) - Integer.parseInt(closest.substring(1))) % 4 == 0 ? 1 : 0;
        }));
        assertThat(out.summary().at("/closest_product/share_within").asDouble()).isEqualTo(within);
        assertThat(out.summary().at("/skipped/elasticities").asText()).contains("30 days", "12 trading days");
        assertThat(out.table("product_attributes.csv"))
                .extracting(NamedCsvRecord::getFields)
                .hasSize(16)
                .contains(List.of("p4", "Pack size", "4 g"));
        assertThat(Cli.refuse("related", "p4", "--from", out.folder())).contains("Item p4", "outside --category");
        assertThat(Cli.succeed("export", "--from", out.folder(), "--for=report").out())
                .isEqualTo(Files.readString(out.folder().resolve("report.html")));
    }

    @Test
    void aVirtualProductHasItsMembersSummedCounts() throws IOException {
        Cli.succeed(analyze("virtual", "--virtual", "kit=p1+Item p2", "--steps=related", Cli.THREE_SHARES));

        NaiveRho before = SHOP.before(Instant.MAX);
        NaiveRho after = new NaiveRho();
        List<String> ids = before.eligible(10, 0);
        UnaryOperator<String> row = id -> id.equals("p1") || id.equals("p2") ? "kit" : id;
        ids.forEach(a -> ids.stream()
                .filter(b -> a.compareTo(b) < 0 && !row.apply(a).equals(row.apply(b)))
                .forEach(b -> after.add(Map.of(row.apply(a), 1, row.apply(b), 1), before.both(a, b))));
        Outputs out = new Outputs(folder.resolve("virtual"));
        assertThat(out.table("products.csv").stream().map(line -> line.getField(0)))
                .contains("kit")
                .doesNotContain("p1", "p2");
        assertThat(out.table("virtual.csv")).hasSize(2 * 14).allSatisfy(line -> {
            assertThat(number(line, "rho_before"))
                    .isCloseTo(
                            before.rho(10, 0).get(line.getField("member_id")).get(line.getField("related_id")),
                            within(1e-12));
            assertThat(number(line, "rho_after"))
                    .isCloseTo(after.rho(1, 0).get("kit").get(line.getField("related_id")), within(1e-12));
        });
        assertThat(folder.resolve("virtual/tree.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "--category=Toys, Choose from Even; Odd",
        "--virtual=kit=p1+p99, is not an eligible product",
        "--virtual=p3=p1+p2, already has this id",
        "--virtual=kit=p1+p1, used twice",
        "--lambda=0, --lambda is 0",
    })
    void aFailedAnalysisNamesTheCauseAndLeavesNoFile(String option, String message) {
        assertThat(Cli.refuse(analyze("failed", "--catalog", catalog, option))).contains(message);
        assertThat(folder.resolve("failed")).doesNotExist();
    }

    @Test
    void aSavepointOfAnotherJobIsRefused() throws Exception {
        Path foreign = Files.createDirectories(folder.resolve("foreign"));
        try (OutputStream metadata = Files.newOutputStream(foreign.resolve("_metadata"))) {
            Checkpoints.storeCheckpointMetadata(
                    new CheckpointMetadata(
                            1, List.of(new OperatorState(null, null, new OperatorID(), 1, 128)), List.of()),
                    metadata);
        }

        assertThat(Cli.refuse("analyze", "--savepoint", foreign, "--out", folder.resolve("none")))
                .contains("another Flink job");
    }

    @Test
    void aNativeRocksDbSavepointCanBeAnalysedToo() throws Exception {
        Path checkpoints = folder.resolve("native");
        StreamSettings settings = StreamSettings.DEFAULTS;
        InputPlan plan = InputPlan.survey(
                List.of(folder.resolve("in.csv")),
                ReadOptions.detecting(settings.timezone()),
                ReadingHistory.NONE,
                folder,
                1 << 20,
                bytes -> {});
        String savepoint;
        try (EmbeddedCluster cluster = new EmbeddedCluster(
                Configuration.fromMap(Map.of("parallelism.default", "2", "state.backend.type", "rocksdb")))) {
            StreamExecutionEnvironment env =
                    cluster.environment(new Configuration(), StreamJob.requiredConfiguration());
            StreamJob.define(
                    env,
                    settings.toManifest(plan.history(), List.of()),
                    new SurveyedFiles(plan.chunks()),
                    AlertSettings.NONE,
                    new FolderSinks(Place.of(checkpoints), RecordFormat.AVRO));
            JobClient job = env.executeAsync();
            Await.until(
                    "the input ends",
                    () -> job.getJobExecutionResult().isDone()
                            || Progress.of(job.getAccumulators().get()).finished());
            savepoint = job.stopWithSavepoint(false, checkpoints.toString(), SavepointFormatType.NATIVE)
                    .get();
        }

        Cli overruled = Cli.succeed(
                "analyze",
                "--savepoint",
                Path.of(URI.create(savepoint)),
                "--out",
                folder.resolve("rocks"),
                "--steps=related",
                "-Dstate.backend.type=hashmap");
        Cli obeyed = Cli.succeed(analyze("heap", "--steps=related", "-Dstate.backend.type=hashmap"));

        assertThat(overruled.err()).containsOnlyOnce("uses rocksdb in place of the chosen state.backend.type");
        assertThat(obeyed.err()).doesNotContain("in place of");
        assertThat(folder.resolve("rocks/related.csv")).hasSameBinaryContentAs(folder.resolve("heap/related.csv"));
    }

    @Test
    void elasticitiesNeedNoRhoAndCarryPricesOverDaysWithoutASale() throws IOException {
        List<TestShop.Line> lines = new ArrayList<>();
        Random random = new Random(1);
        int rivalCents = 200;
        for (int day = 0; day < 60; day++) {
            Instant time = TestShop.OPENING.plus(Duration.ofDays(day));
            if (day % 3 != 2) {
                rivalCents = 200 + random.nextInt(100);
                lines.add(new TestShop.Line("b" + day, "rival", time, 1, rivalCents));
            }
            int cents = 100 + random.nextInt(100);
            lines.add(new TestShop.Line(
                    "a" + day, "own", time, (int) (1e8 * Math.pow(cents, -2) * Math.sqrt(rivalCents)), cents));
            lines.add(new TestShop.Line("c" + day, "rare" + day, time, 1000, 1 + random.nextInt(90_000)));
        }

        Cli.succeed(
                "run",
                TestShop.write(folder.resolve("solo.csv"), lines),
                "--out",
                folder.resolve("solo"),
                "--lambda=1e-7");

        Outputs out = new Outputs(folder.resolve("solo"));
        assertThat(out.table("demand.csv"))
                .extracting(row -> row.getFields().subList(0, 4))
                .containsExactly(List.of("own", "all", "60", ""), List.of("rival", "all", "40", ""));
        assertThat(out.table("elasticities.csv").stream()
                        .mapToDouble(row -> number(row, "elasticity"))
                        .toArray())
                .containsExactly(new double[] {-2, 0.5}, within(1e-3));
        assertThat(out.summary().at("/skipped/clusters").asText()).contains("single product");
    }

    @Test
    void aCatalogOfOtherProductsIsReportedInTheSummaryAndTheReport() throws IOException {
        Path other = Files.writeString(folder.resolve("other.csv"), "product_id,name,category\n<x1>,Tea,Drinks\n");

        Cli run = Cli.succeed(analyze("other", "--catalog", other, "--steps=related,report"));

        assertThat(run.err()).containsOnlyOnce("match none of the 16 products");
        assertThat(new Outputs(folder.resolve("other"))
                        .summary()
                        .at("/warnings/catalog")
                        .asText())
                .startsWith("The catalog's ids match none of the 16 products sold. The catalog has ids like '<x1>'");
        assertThat(Files.readString(folder.resolve("other/report.html")))
                .contains("match none of the 16 products")
                .doesNotContain("<x1>", "A category column in the catalog", "To add categories", other.toString());
        assertThat(new Outputs(folder.resolve("other")).summary().get("warnings"))
                .hasSize(1);
    }
}
