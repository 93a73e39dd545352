package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.Http;
import dev.basketrho.system.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a year does to the topics of receipts. */
@Timeout(300)
class KafkaInputIT {
    private static final TestShop SHOP = new TestShop(21, 6, 60, 20, 1);
    private static final List<String> QUICK =
            List.of("--min-baskets=4", "--format=jsonl", "--parallelism=2", "--idle-timeout=2s");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private Outputs count(String out, Object... arguments) {
        Cli.succeed("stream", List.of(arguments), QUICK, "--window=all", "--out", folder.resolve(out));
        return new Outputs(folder.resolve(out));
    }

    private Outputs run(String out, Object... arguments) {
        Cli.succeed("run", List.of(arguments), QUICK, "--steps=related", "--out", folder.resolve(out));
        return new Outputs(folder.resolve(out));
    }

    private String from(String out) {
        return "--from-savepoint=" + folder.resolve(out);
    }

    private static String filled(String topic, int partitions, List<TestShop.Line> lines) throws Exception {
        Rig.broker().createTopic(topic, partitions);
        Rig.send(topic, lines);
        return Rig.broker().address(topic);
    }

    private static void delete(String topic) throws Exception {
        try (Admin admin = Rig.broker().admin()) {
            admin.deleteTopics(List.of(topic)).all().get();
            Program.until(
                    "the deletion", () -> !admin.listTopics().names().get().contains(topic));
        }
    }

    private static void sendJson(String topic, String... messages) throws Exception {
        Rig.broker()
                .send(
                        topic,
                        Arrays.asList(messages),
                        text -> 0,
                        text -> text == null ? null : text.replace('\'', '"').getBytes(UTF_8));
    }

    @Test
    void afterRetentionAJobWithAStartTimeGoesOnFromTheEarliestMessageLeft() throws Exception {
        String topic = filled("retained", 2, SHOP.linesOfDays(0, 2));
        String start = "--kafka-start=2020-01-01T00:00:00Z";
        count("first", topic, start);
        sendJson("retained", "lost", "lost", "lost", "lost", "lost");
        try (Admin admin = Rig.broker().admin()) {
            admin.deleteRecords(Map.of(new TopicPartition("retained", 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
        Rig.send("retained", SHOP.linesOfDays(2, 6));
        Outputs out = run("out", topic, start, from("first"));

        out.assertCountsAndRho(SHOP, 4);
        assertThat(out.lines("rejected")).singleElement().asString().contains("deleted_unread");
        long lines = SHOP.linesByTime().size();
        assertThat(out.books("retained"))
                .isEqualTo(Map.of(
                        "taken",
                        lines + 1,
                        "counted",
                        lines,
                        "rejected",
                        1L,
                        "messages",
                        lines,
                        "offsets_passed_over",
                        5L,
                        "offsets_deleted",
                        5L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "1d"})
    void aHorizonOverAnOldTopicGivesWhatItDoesOverTheFile(String window) throws Exception {
        List<TestShop.Line> lines = SHOP.linesByTime();
        List<String> options = List.of("--horizon=3d", "--window=" + window);
        Rig.broker().createTopic("old-" + window, 1);
        // The marker after them keeps the run waiting, so that it has counted most baskets before its input ends.
        Rig.broker()
                .sendInTransaction(
                        "old-" + window, lines.stream().map(TestShop.Line::json).toList(), true);
        Outputs topic = run("topic", Rig.broker().address("old-" + window), options);
        Outputs file = run("file", TestShop.write(folder.resolve("in.csv"), lines), options);

        assertThat(topic.summary().get("baskets").asInt()).isBetween(150, 210);
        for (String field : List.of("baskets", "period_start", "period_end", "mean_rho")) {
            assertThat(topic.summary().get(field)).isEqualTo(file.summary().get(field));
        }
        assertThat(topic.records("related"))
                .extracting(record -> record.get("window_end"))
                .hasSameElementsAs(file.records("related").stream()
                        .map(record -> record.get("window_end"))
                        .toList());
    }

    @Test
    void aTopicThatIsCreatedAnewIsRefusedUntilItIsAccepted() throws Exception {
        String topic = filled("reborn", 2, SHOP.linesOfDays(0, 2));
        count("first", topic);
        delete("reborn");
        filled("reborn", 3, SHOP.linesOfDays(2, 5));

        String refusal = Cli.refuse("run", topic, from("first"), "--out", folder.resolve("refused"));
        String remedy = refusal.replaceAll("(?s).*(--kafka-accept-topic=[\\w-]+).*", "$1");
        count("second", topic, from("first"), remedy);
        Rig.send("reborn", SHOP.linesOfDays(5, 6));
        Outputs out = run("out", topic, from("second"), remedy);

        out.assertCountsAndRho(SHOP, 4);
        assertThat(out.summary().get("lines_redelivered").asInt()).isZero();
    }

    @Test
    void aTopicThatIsCreatedAnewUnderARunningJobEndsIt() throws Exception {
        String topic = filled("swapped", 2, SHOP.linesOfDays(0, 2));
        Outputs out = new Outputs(folder.resolve("out"));
        try (Program run = Rig.basketrho(
                folder.resolve("run.log"),
                "stream",
                topic,
                QUICK,
                "--window=1d",
                "--out",
                out.folder(),
                "-Dexecution.checkpointing.interval=1s",
                "-Dstate.backend.type=packed")) {
            run.runUntil(
                    "day 2",
                    () -> Files.isDirectory(out.folder().resolve("related"))
                            && Rig.reaches(out.records("related"), TestShop.day(2)));
            delete("swapped");
            filled("swapped", 2, SHOP.linesOfDays(2, 6));

            assertThat(run.await()).isEqualTo(2);
            assertThat(run.output()).contains("--kafka-accept-topic=").doesNotContain("\tat ");
        }
    }

    @Test
    void anAddedTopicStartsWhereItIsToldAndADroppedOneKeepsItsPlace() throws Exception {
        String first = filled("north", 2, SHOP.linesOfDays(0, 2));
        String gone = filled("west", 2, List.of());
        count("both", first, gone);
        delete("west");
        Rig.send("north", SHOP.linesOfDays(4, 6));
        String added = filled("south", 2, SHOP.linesOfDays(0, 1));
        Thread.sleep(5);
        String start = "--kafka-start=" + Instant.now();
        Rig.send("south", SHOP.linesOfDays(2, 4));

        assertThat(run("swapped", added, start, from("both"))
                        .summary()
                        .get("lines_read")
                        .asInt())
                .isEqualTo(SHOP.linesOfDays(0, 4).size());
        run("out", first, added, from("swapped")).assertCountsAndRho(SHOP, 4);
    }

    @Test
    void latestStaysPutWhenTheCommandHasToBeRepeated() throws Exception {
        String topic = filled("recent", 2, SHOP.linesOfDays(0, 2));
        List<Object> command = List.of("run", topic, QUICK, "--kafka-start=latest", "--steps=related", "--out", folder);
        assertThat(Cli.run(command, "-Dstate.backend.type=no.such.Backend").status())
                .isNotZero();
        Rig.send("recent", SHOP.linesOfDays(2, 6));
        Cli.succeed(command);

        assertThat(new Outputs(folder).summary().get("lines_read").asInt())
                .isEqualTo(SHOP.linesOfDays(2, 6).size());
    }

    @Test
    void whereAndTheMarksOfNoSaleHoldForMessagesToo() throws Exception {
        Rig.broker().createTopic("stores", 1);
        sendJson(
                "stores",
                "{'order':1,'store':'A','items':['tea','jam']}",
                "{'order':2,'store':'B','sku':'tea'}",
                "{'order':3,'sku':'tea'}",
                "{'order':4,'store':'A','sku':'tea','status':'cancelled'}",
                "{'store':'A','sku':'tea','event':'view'}");

        assertThat(run("out", Rig.broker().address("stores"), "--where=store=A").books("stores"))
                .isEqualTo(Map.of(
                        "messages",
                        5L,
                        "taken",
                        6L,
                        "counted",
                        2L,
                        "excluded",
                        2L,
                        "not_chosen",
                        2L,
                        "skipped",
                        2L,
                        "cancelled",
                        1L,
                        "browsing",
                        1L));
    }

    @Test
    void everyMessageAndOffsetIsInTheBooks() throws Exception {
        Rig.broker().createTopic("booked", 1);
        Rig.broker().createTopic("other", 1);
        String tea = "{'order':1,'sku':'tea','line_id':1}";
        sendJson("booked", tea);
        Thread.sleep(5);
        Rig.broker().sendInTransaction("booked", List.of("aborted", "aborted"), false);
        sendJson(
                "booked",
                tea,
                "[" + tea + ",{'order':1,'sku':'jam','line_id':2}]",
                "{'op':'c','after':{'id':9,'order_id':2,'sku':'tea','qty':3}}",
                "{'op':'u','after':{'id':9,'order_id':2,'sku':'tea','qty':3}}",
                "{'op':'d','before':{'id':9},'after':null}",
                null,
                "{'order':3,'items':[{'sku':'tea','qty':-1},{'sku':'postage'},{'sku':'jam'}]}",
                "{'order':4,'items':['a','b','c']}",
                "rubbish");
        sendJson("other", "{'order':5,'sku':'tea'}");
        Outputs out = run(
                "out",
                Rig.broker().address("booked"),
                Rig.broker().address("other"),
                "--exclude=postage",
                "--max-basket-size=2");

        assertThat(out.books("booked"))
                .isEqualTo(Map.ofEntries(
                        Map.entry("messages", 10L),
                        Map.entry("taken", 15L),
                        Map.entry("counted", 4L),
                        Map.entry("redelivered", 2L),
                        Map.entry("returned", 1L),
                        Map.entry("excluded", 1L),
                        Map.entry("rejected", 4L),
                        Map.entry("skipped", 3L),
                        Map.entry("deletes", 2L),
                        Map.entry("updates", 1L),
                        Map.entry("offsets_passed_over", 3L)));
        assertThat(out.books("other")).isEqualTo(Map.of("messages", 1L, "taken", 1L, "counted", 1L));
    }

    /** The second partition's lines all lie after the first one's, which stays at its first day while the test watches. */
    @Test
    @Tag("slow")
    void aPartitionThatRunsAheadIsPausedUntilTheSlowOneCatchesUp() throws Exception {
        int ahead = 80_000;
        Rig.broker().createTopic("skewed", 2);
        IntFunction<byte[]> basket = minute -> "{\"order\":\"%d\",\"ts\":\"%s\",\"items\":[\"a\",\"b\",\"c\",\"d\"]}"
                .formatted(minute, TestShop.OPENING.plusSeconds(60L * minute))
                .getBytes(UTF_8);
        Rig.broker().send("skewed", List.of(0), minute -> 0, basket::apply);
        Rig.broker().send("skewed", IntStream.rangeClosed(1, ahead / 4).boxed().toList(), minute -> 1, basket::apply);
        int port = Program.freePort();
        try (Program run = Rig.basketrho(
                folder.resolve("run.log"),
                "stream",
                Rig.broker().address("skewed"),
                "--out",
                folder.resolve("out"),
                "--window=7d",
                "--parallelism=2",
                "--idle-timeout=1h",
                "--metrics-port=" + port,
                "-Dexecution.checkpointing.interval=1s",
                "-Dstate.backend.type=packed")) {
            List<Double> waiting = new ArrayList<>();
            run.listeningOn(port);
            run.runUntil("the reading to stand still", () -> {
                waiting.add(0, Http.metric(port, "books_input_waiting").sum());
                return waiting.size() > 15
                        && waiting.get(0) > 1_000
                        && waiting.get(0).equals(waiting.get(15));
            });
            assertThat(waiting.get(0)).isLessThan(ahead / 2.0);

            Rig.broker().send("skewed", List.of(ahead), minute -> 0, basket::apply);
            run.runUntil(
                    "the rest",
                    () -> Http.metric(port, "books_input_taken").sum() == ahead + 8
                            && Http.metric(port, "books_input_balance").sum() == 0);
            assertThat(Http.metric(port, "baskets_late").sum()).isZero();
        }
    }
}
