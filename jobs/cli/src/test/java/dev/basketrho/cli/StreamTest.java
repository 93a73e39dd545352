package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.NaiveRho;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamTest {
    private static final TestShop SHOP = new TestShop(1, 10, 60, 30);

    @TempDir
    Path folder;

    @Test
    void everyWindowIsExactWhateverTheOrderOfLinesAndFiles() throws IOException {
        List<TestShop.Line> lines = new ArrayList<>(SHOP.linesByTime());
        for (int part = 0; part < 20; part++) {
            TestShop.write(
                    folder.resolve("newest-first/" + (99 - part) + ".csv"),
                    lines.subList(part * lines.size() / 20, (part + 1) * lines.size() / 20));
        }
        Collections.shuffle(lines, new Random(2));
        TestShop.write(folder.resolve("shuffled.csv"), lines);

        Outputs ordered = stream("newest-first", Cli.THREE_SHARES, "--min-change=0");
        Outputs shuffled = stream("shuffled.csv", "--parallelism=1", "--min-change=0");

        FeedCheck check = new FeedCheck(SHOP, 4, 5, 0);
        check.replay(ordered, end -> true);
        assertThat(check.windows).isEqualTo(40);
        assertThat(check.droppedPairs).isPositive();
        assertThat(shuffled.lines("related")).isEqualTo(ordered.lines("related"));
        assertThat(shuffled.lines("updates")).isEqualTo(ordered.lines("updates"));
    }

    @Test
    void smallMovesAreHeldBackUntilTheyAddUp() throws IOException {
        TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime());

        FeedCheck check = new FeedCheck(SHOP, 4, 5, 0.03);
        check.replay(stream("in.csv", "--parallelism=2", "--min-change=0.03"), end -> true);

        assertThat(check.windows).isEqualTo(40);
    }

    private Outputs stream(String input, Object parallelism, String minChange) {
        Path out = folder.resolve("out-" + input);
        Cli.succeed(
                "stream",
                folder.resolve(input),
                "--out",
                out,
                "--window=6h",
                "--format=jsonl",
                "--min-baskets=4",
                "--top-k=5",
                parallelism,
                minChange);
        return new Outputs(out);
    }

    @Test
    void allPairsGoToAvroUpdatesAndToTheAnalysisFiles() throws IOException {
        Path out = folder.resolve("out");
        Cli.succeed(
                "run",
                TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime()),
                "--out",
                out,
                "--all-pairs",
                "--min-units=70",
                "--top-k=3",
                "--parallelism=4");

        NaiveRho naive = SHOP.before(Instant.MAX);
        Map<String, Map<String, Double>> rho = naive.rho(10, 70);
        int pairs = rho.size() * (rho.size() - 1) / 2;
        Outputs outputs = new Outputs(out);
        List<GenericRecord> updates = new ArrayList<>();
        for (Path part : outputs.parts("updates")) {
            try (DataFileReader<GenericRecord> reader =
                    new DataFileReader<>(part.toFile(), new GenericDatumReader<>())) {
                reader.forEach(updates::add);
            }
        }
        assertThat(rho.size()).isBetween(10, 29);
        assertThat(updates)
                .hasSize(pairs)
                .allSatisfy(update -> assertThat((Double) update.get("rho"))
                        .isCloseTo(
                                rho.get(update.get("product_a").toString())
                                        .get(update.get("product_b").toString()),
                                within(1e-12)));
        assertThat(outputs.table("rho.csv"))
                .hasSize(pairs)
                .isSortedAccordingTo(Comparator.comparing(row -> row.getField(0) + " " + row.getField(1)))
                .allSatisfy(row -> assertThat(Double.parseDouble(row.getField("rho")))
                        .isCloseTo(rho.get(row.getField(0)).get(row.getField(1)), within(1e-12)));
        assertThat(outputs.table("related.csv")).hasSize(3 * rho.size()).allSatisfy(row -> {
            List<Double> best = rho.get(row.getField("product_id")).values().stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
            assertThat(Double.parseDouble(row.getField("rho")))
                    .isCloseTo(best.get(Integer.parseInt(row.getField("rank")) - 1), within(1e-12));
            assertThat(row.getField("baskets_both"))
                    .isEqualTo("" + naive.both(row.getField("product_id"), row.getField("related_id")));
        });
        assertThat(outputs.table("products.csv")).hasSize(rho.size()).allSatisfy(row -> {
            String id = row.getField("product_id");
            assertThat(row.getFields())
                    .containsExactly(id, "Item " + id, "", "", "" + naive.baskets(id), "" + (long) naive.units(id));
        });
        assertThat(outputs.summary().get("baskets").asInt()).isEqualTo(SHOP.baskets.size());
        assertThat(outputs.summary().get("mean_rho").asDouble())
                .isCloseTo(
                        rho.values().stream()
                                .flatMap(row -> row.values().stream())
                                .collect(Collectors.averagingDouble(r -> r)),
                        within(1e-12));
    }

    @Test
    void everyPathMayBeOnAFileSystemOfFlinks(@TempDir Path bucket) throws IOException {
        TestShop shop = new TestShop(8, 4, 50, 15);
        TestShop.write(bucket.resolve("in/a.csv"), shop.linesOfDays(0, 2));
        Files.writeString(
                bucket.resolve("in/b.jsonl"),
                shop.linesOfDays(2, 9).stream().map(line -> line.json() + "\n").collect(Collectors.joining()) + "{\n");
        Files.writeString(bucket.resolve("catalog.csv"), "product_id,name\np1,Soap\n");
        String root = "bucket://x" + bucket;

        Cli.succeed(
                "run",
                root + "/in",
                "--out",
                root + "/out",
                "--catalog",
                root + "/catalog.csv",
                "--format=jsonl",
                "--all-pairs");

        Outputs results = new Outputs(bucket.resolve("out"));
        results.assertCountsAndRho(shop, 10);
        assertThat(results.records("rejected"))
                .singleElement()
                .matches(line -> line.get("source").asText().equals(root + "/in/b.jsonl"));
        assertThat(results.table("products.csv"))
                .anyMatch(row -> row.getField("name").equals("Soap"));
        assertThat(Cli.refuse("analyze", "--savepoint=nofs://x/y", "--out", bucket.resolve("none")))
                .contains("no file system for nofs://");
    }

    @Test
    void dailySalesEndAtTheirRetention(@TempDir Path scratch) throws IOException {
        Path file = TestShop.write(scratch.resolve("in.csv"), new TestShop(9, 60, 20, 5, 1).linesByTime());
        Cli.succeed(
                "run",
                file,
                "--out",
                scratch.resolve("out"),
                "--window=1d",
                "--sales-retention=40d",
                "--steps=elasticities");

        assertThat(new Outputs(scratch.resolve("out"))
                        .summary()
                        .at("/elasticities/trading_days")
                        .asInt())
                .isEqualTo(41);
    }
}
