package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.system.Broker;
import dev.basketrho.system.Http;
import dev.basketrho.system.Program;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** What a year does to the topics of records. */
@Timeout(300)
class KafkaOutputIT {
    private static final TestShop SHOP = new TestShop(22, 4, 60, 20, 1);
    private static final String SHORT_TIMEOUT = "--kafka-property=producer.transaction.timeout.ms=3000";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private static void assertLists(List<JsonNode> records, int day) {
        Rig.assertLists(records, SHOP.before(TestShop.day(day)));
    }

    private static boolean isAborted(String topic) throws Exception {
        try (Admin admin = Rig.broker().admin()) {
            return admin.listTransactions().all().get().stream()
                    .anyMatch(listed -> listed.transactionalId().startsWith(topic)
                            && listed.state() == TransactionState.COMPLETE_ABORT);
        }
    }

    @Test
    void theListsOfAnExpiredTransactionAreSentAgain() throws Exception {
        Rig.broker().createTopic("expiring", 2);
        Rig.send("expiring", SHOP.linesOfDays(0, 1));
        List<Object> command = List.of(
                "stream",
                Rig.broker().address("expiring"),
                "--sink",
                Rig.broker().address("expired"),
                Rig.EXACT_FEED,
                "--idle-timeout=1s",
                "--parallelism=1",
                "-Dstate.backend.type=hashmap");
        try (Program run = Rig.basketrho(
                folder.resolve("first.log"),
                command,
                "--out",
                folder.resolve("first"),
                SHORT_TIMEOUT,
                "-Dexecution.checkpointing.interval=1h",
                "-Dexecution.checkpointing.min-pause=1h")) {
            run.runUntil("the expiry", () -> isAborted("expired.related") && isAborted("expired.updates"));
            assertThat(Rig.stop(run)).contains("error: related: the broker dropped a transaction");
        }
        assertThat(Rig.records("expired.related")).isEmpty();

        // In another folder, only the savepoint and the broker can tell of the loss.
        int port = Program.freePort();
        try (Program run = Rig.basketrho(
                folder.resolve("second.log"),
                command,
                "--out",
                folder.resolve("second"),
                "--from-savepoint",
                folder.resolve("first"),
                "--metrics-port=" + port,
                "-Dexecution.checkpointing.interval=1s")) {
            run.runUntil("the lists", () -> !Rig.records("expired.related").isEmpty());
            assertThat(Http.metric(port, "commits_lost").sum()).isGreaterThanOrEqualTo(2);
            assertLists(Rig.records("expired.related"), 1);
            Rig.send("expiring", SHOP.linesOfDays(1, 2));
            run.runUntil("the next day", () -> Rig.reaches(Rig.records("expired.updates"), TestShop.day(2)));
            Rig.stop(run);
        }
        assertThat(Rig.records("expired.related")).doesNotHaveDuplicates();
    }

    @Test
    void aRunThatHasLostRecordsFailsAndTheSameCommandFinishesIt() throws Exception {
        Rig.broker().createTopic("slow", 2);
        Rig.send("slow", SHOP.linesByTime());
        // The marker after it keeps the run waiting for --idle-timeout, while the rejection's transaction expires.
        Rig.broker().sendInTransaction("slow", List.of("rubbish"), true);
        List<Object> command = List.of(
                "stream",
                Rig.broker().address("slow"),
                "--sink",
                Rig.broker().address("late"),
                "--window=all",
                "--format=jsonl",
                "--min-baskets=4",
                "--parallelism=1",
                "--out",
                folder.resolve("out"));

        Cli failed = Cli.run(command, SHORT_TIMEOUT, "--idle-timeout=6s");
        assertThat(failed.status()).as(failed.err()).isEqualTo(1);
        assertThat(failed.err()).contains("error: rejected: the broker dropped", "the same command");
        Cli.succeed(command, "--idle-timeout=1s");
        assertLists(Rig.records("late.related"), 4);
    }

    @Test
    void aSavepointRestoresOnNewBrokersAndAfterItsTransactionsAreForgotten() throws Exception {
        Path first = TestShop.write(folder.resolve("first.csv"), SHOP.linesOfDays(0, 2));
        Cli.succeed(
                "stream",
                first,
                "--sink",
                Rig.broker().address("moved"),
                Rig.EXACT_FEED,
                "--parallelism=1",
                "--out",
                folder.resolve("old"));
        try (Broker other = new Broker(
                        folder.resolve("broker"),
                        "transactional.id.expiration.ms=4000\ntransaction.remove.expired.transaction.cleanup.interval.ms=500");
                Admin admin = other.admin()) {
            other.createTopic("moved.related", 1);
            List<Object> again = List.of(
                    "stream",
                    first,
                    "--sink",
                    other.address("moved"),
                    "--window=1d",
                    "--format=jsonl",
                    "--parallelism=1");

            assertThat(Cli.succeed(again, "--from-savepoint", folder.resolve("old"), "--out", folder.resolve("new"))
                            .err())
                    .contains(
                            "warning: related: the last records before this restore cannot be confirmed",
                            "Set its cleanup.policy to compact");
            assertLists(Rig.records(other, "moved.related"), 2);

            Program.until(
                    "the ids to expire",
                    () -> admin.listTransactions().all().get().stream()
                            .noneMatch(listed -> listed.transactionalId().startsWith("moved.related")
                                    && listed.state() == TransactionState.COMPLETE_COMMIT));
            assertThat(Cli.succeed(
                                    again,
                                    "--from-savepoint",
                                    folder.resolve("new"),
                                    "--out",
                                    folder.resolve("week later"))
                            .err())
                    .contains("cannot be confirmed");
        }
    }

    @Test
    void aNewSinkGetsAllTheLists() throws Exception {
        Path file = TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime());
        Cli.succeed("stream", file, Rig.EXACT_FEED, "--parallelism=2", "--out", folder.resolve("files"));
        Cli.succeed(
                "stream",
                file,
                Rig.EXACT_FEED,
                "--parallelism=1",
                "--from-savepoint",
                folder.resolve("files"),
                "--sink",
                Rig.broker().address("fresh"),
                "--out",
                folder.resolve("topics"));

        assertLists(Rig.records("fresh.related"), 4);
    }
}
