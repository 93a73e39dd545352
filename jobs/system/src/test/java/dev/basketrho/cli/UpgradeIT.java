package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Goes on from what each release left in the middle of a shop's life. */
@Timeout(300)
class UpgradeIT {
    private static final TestShop SHOP = new TestShop(26, 14, 25, 12, 1);
    private static final int DAYS_BEFORE = 7;
    private static final List<String> OPTIONS = List.of("--window=1d", "--format=jsonl", "--alert-rule=p0~p1>-1");
    private static final List<String> INHERITED =
            List.of("--horizon=5d", "--min-baskets=4", "--top-k=5", "--min-change=0", "--parallelism=2");
    private static final List<String> TIMING = List.of("--lateness=30d", "--idle-timeout=2s");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    /** Writes a release's files with its jar, into a folder. docs/state.md has the command. */
    public static void main(String[] args) throws Exception {
        Path target = Path.of(args[1]);
        Path work = Files.createTempDirectory(Path.of("target"), "released");
        List<Object> jar = Program.java("-Xmx1g", "-jar", args[0], "stream", OPTIONS, INHERITED);
        Path receipts = TestShop.write(work.resolve("before.csv"), SHOP.linesOfDays(0, DAYS_BEFORE));
        Program.start(
                        work.resolve("log"),
                        Map.of(),
                        Stream.concat(jar.stream(), Stream.of(receipts, "--out", work.resolve("files")))
                                .toList())
                .succeed();
        String topic = nameFor(target, "released");
        Rig.broker().createTopic(topic, 2);
        Rig.send(topic, SHOP.linesOfDays(0, DAYS_BEFORE));
        // With no checkpoint before it, the savepoint holds the last transactions.
        List<Object> live = new ArrayList<>(jar);
        live.addAll(TIMING);
        live.addAll(List.of(
                Rig.broker().address(topic),
                "--sink",
                Rig.broker().address(nameFor(target, "upgrade")),
                "--out",
                work.resolve("kafka"),
                "-Dexecution.checkpointing.min-pause=1h",
                "-Dexecution.checkpointing.interval=1h"));
        try (Program run = Program.start(work.resolve("live.log"), Map.of(), live)) {
            run.runUntil("the last day", () -> run.output().contains("complete to " + TestShop.day(DAYS_BEFORE)));
            Rig.stop(run);
        }
        for (String kind : List.of("files", "kafka")) {
            Files.move(
                    work.resolve(kind).resolve("savepoint"),
                    Files.createDirectories(target).resolve(kind));
        }
        System.exit(0);
    }

    /** The tests share a broker and a bucket, so each release after the first has its version in the names that it uses there. */
    private static String nameFor(Path release, String name) {
        return release.endsWith(Releases.FIRST) ? name : name + "-" + release.getFileName();
    }

    private static void assertGoesOn(List<JsonNode> lists, List<JsonNode> alerts, Outputs analysis) throws IOException {
        for (int day = DAYS_BEFORE + 1; day <= 14; day++) {
            String end = TestShop.day(day).toString();
            Rig.assertLists(
                    lists.stream()
                            .filter(record -> record.get("window_end").asText().compareTo(end) <= 0)
                            .toList(),
                    SHOP.between(TestShop.day(day - 5), TestShop.day(day)));
        }
        assertThat(alerts).as("the rule has fired before the upgrade").isEmpty();
        JsonNode summary = analysis.summary();
        assertThat(summary.get("alerts").asInt()).isEqualTo(1);
        assertThat(summary.get("baskets_ever").asInt()).isEqualTo(SHOP.baskets.size());
        assertThat(summary.get("lines_read").asInt())
                .isEqualTo(SHOP.linesByTime().size());
        assertThat(summary.findValues("balance")).isNotEmpty().allMatch(balance -> balance.asLong() == 0);
    }

    @ParameterizedTest
    @MethodSource(Releases.EACH)
    void aRunOverFilesGoesOnIntoABucket(Path release) throws Exception {
        String upgraded = nameFor(release, "upgraded-files");
        Path rest = TestShop.write(folder.resolve("rest.csv"), SHOP.linesOfDays(DAYS_BEFORE, 14));
        Cli.succeed(
                "run",
                rest,
                OPTIONS,
                Rig.s3Config(folder),
                "--from-savepoint",
                release.resolve("files"),
                "--out",
                S3Server.BUCKET + upgraded,
                "--steps=related");

        Outputs out = new Outputs(Rig.s3().download(upgraded, folder.resolve("out")));
        Files.createDirectories(out.folder().resolve("alerts"));
        assertGoesOn(out.records("related"), out.records("alerts"), out);
    }

    /**
     * Format 1 goes on at its stored offsets. Later savepoints also hold their topic's id, which no new broker can give to a topic. They
     * must refuse the new topic, and go on with it once it is accepted.
     */
    @ParameterizedTest
    @MethodSource(Releases.EACH)
    void aJobFromKafkaToKafkaGoesOnAtAnotherParallelism(Path release) throws Exception {
        String topic = nameFor(release, "released");
        String sink = nameFor(release, "upgrade");
        boolean knowsTopicId = !release.endsWith(Releases.FIRST);
        Rig.broker().createTopic(topic, 2);
        Rig.send(topic, knowsTopicId ? SHOP.linesOfDays(DAYS_BEFORE, 14) : SHOP.linesByTime());
        Path out = folder.resolve("out");
        List<Object> command = new ArrayList<>(List.of(
                "stream",
                Rig.broker().address(topic),
                "--sink",
                Rig.broker().address(sink),
                OPTIONS,
                TIMING,
                "-Dexecution.checkpointing.interval=1s",
                "--parallelism=3",
                "--from-savepoint",
                release.resolve("kafka"),
                "--out",
                out));
        if (knowsTopicId) {
            String refusal = Cli.refuse(command);
            assertThat(refusal).contains(topic + ": this is not the same topic that the job read before");
            command.add(refusal.replaceFirst("(?s).*(--kafka-accept-topic=[\\w-]+).*", "$1"));
        }

        try (Program run = Rig.basketrho(folder.resolve("run.log"), command)) {
            Rig.awaitDay(run, sink, 14);
            assertThat(Rig.stop(run)).contains("cannot be confirmed").doesNotContain("restarts");
        }

        Cli.succeed("analyze", "--savepoint", out, "--out", out, "--steps=related");
        assertGoesOn(Rig.records(sink + ".related"), Rig.records(sink + ".alerts"), new Outputs(out));
    }
}
