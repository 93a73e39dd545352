package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a cluster's processes at random while a shop's receipts pass through it, first from a file and then from Kafka,
 * and holds all that was committed against the formula. jobs/system/storm runs it.
 */
class Storm {
    private static final long SEED = Long.getLong("basketrho.seed", 1);
    private static final int KILLS = Integer.getInteger("basketrho.kills", 100);
    private static final int KILLS_BETWEEN_UPGRADES = 10;
    private static final int DAYS_IN_FILE = 60;
    private static final int DAYS_FOR_EACH_KILL = 4;
    private static final int PARTITIONS = 6;
    private static final int LAST_DAY = DAYS_IN_FILE + DAYS_FOR_EACH_KILL * (KILLS + 1);
    private static final TestShop SHOP = new TestShop(SEED, LAST_DAY, 60, 30, 1);
    private static final String ACTIVE = "INITIALIZING|CREATED|RUNNING|RESTARTING|FAILING";

    private enum Victim {
        TASK_MANAGER,
        JOB_MANAGER,
        BROKER,
        CLIENT
    }

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Random random = new Random(SEED);
    private final Map<Victim, Integer> kills = new EnumMap<>(Victim.class);
    private final List<Program> taskManagers = new ArrayList<>();
    private FlinkCluster cluster;
    private Program jobManager;
    private Program client;
    private int clients;
    private int daysSent = DAYS_IN_FILE;
    private int upgrades;
    private int parallelism = 2;
    private String savepoint;

    @Test
    void nothingIsLostOrDoubled() throws Exception {
        try (FlinkCluster started =
                Rig.flink(folder.resolve("flink"), Rig.s3().flinkSettings() + """
                taskmanager.numberOfTaskSlots: 2
                heartbeat.timeout: 15s
                execution.checkpointing.interval: 1s
                execution.checkpointing.dir: "%sstorm-checkpoints"
                restart-strategy.type: fixed-delay
                restart-strategy.fixed-delay.attempts: 1000
                """.formatted(S3Server.BUCKET))) {
            cluster = started;
            jobManager = cluster.startSession().program();
            taskManagers.add(cluster.startTaskManager().program());
            taskManagers.add(cluster.startTaskManager().program());
            Rig.broker().createTopic("storm", PARTITIONS);
            backfill();
            live();
        }
        // A last run reads the topic to its end, and so closes the last window.
        Outputs out = new Outputs(folder.resolve("last"));
        Cli.succeed(
                "run",
                Rig.broker().address("storm"),
                common(),
                "--from-savepoint",
                savepoint,
                "--out",
                out.folder(),
                "--steps=related");

        out.assertCountsAndRho(SHOP, 4);
        assertThat(Rig.checkFeed("weathered", SHOP)).isEqualTo(LAST_DAY);
        long live = SHOP.linesOfDays(DAYS_IN_FILE, LAST_DAY).size();
        assertThat(out.books("storm")).isEqualTo(Map.of("taken", live, "messages", live, "counted", live));
        assertThat(out.summary().get("lines_read").asInt())
                .isEqualTo(SHOP.linesByTime().size());
        assertThat(Rig.records("weathered.rejected")).isEmpty();
        assertThat(Rig.records("weathered.alerts")).doesNotHaveDuplicates();
        // The shop has no rare products, so their topic stays empty, which the job notes.
        assertThat(Rig.s3().list("storm-live/.basketrho/job/losses"))
                .allMatch(note -> note.contains("fallbacks.EMPTY"));
        System.out.printf(
                "Seed %d: killed %s, with %d upgrades. %d windows, %d lists and %d updates are exact.%n",
                SEED,
                kills,
                upgrades,
                LAST_DAY,
                Rig.records("weathered.related").size(),
                Rig.records("weathered.updates").size());
    }

    private List<Object> common() throws Exception {
        return List.of(
                Rig.EXACT_FEED,
                Rig.s3Config(folder),
                "--sink",
                Rig.broker().address("weathered"),
                "--parallelism=" + parallelism);
    }

    private int killed() {
        return kills.values().stream().mapToInt(count -> count).sum();
    }

    private void submit(Object... arguments) throws Exception {
        String backend = upgrades % 2 == 0 ? "hashmap" : "rocksdb";
        client = Rig.basketrho(
                folder.resolve("client-" + clients++ + ".log"),
                "stream",
                List.of(arguments),
                common(),
                "--cluster",
                cluster.address(),
                "-Dstate.backend.type=" + backend);
    }

    /** Whenever the client has failed or been killed, the same command is given again. */
    private void backfill() throws Exception {
        Path file = TestShop.write(folder.resolve("history.csv"), SHOP.linesOfDays(0, DAYS_IN_FILE));
        Path out = folder.resolve("backfill");
        for (int attempt = 0;
                attempt == 0
                        || Files.exists(out.resolve(".basketrho/unfinished"))
                        || !Files.exists(out.resolve("savepoint"));
                attempt++) {
            assertThat(attempt).as(client == null ? "" : client.output()).isLessThan(KILLS / 10 + 5);
            List<String> before = cluster.jobs(".*");
            submit(file, "--out", out);
            Program.until("the job", () -> !client.process().isAlive() || !before.containsAll(cluster.jobs("RUNNING")));
            while (killed() < KILLS / 10 && !client.process().waitFor(random.nextInt(8_000), TimeUnit.MILLISECONDS)) {
                kill(Victim.values()[random.nextInt(Victim.values().length)]);
            }
            client.await();
        }
        savepoint = out.resolve("savepoint").toString();
    }

    private void submitLive() throws Exception {
        // No partition is ever taken for silent, so that every window is exact.
        submit(
                Rig.broker().address("storm"),
                "--from-savepoint",
                savepoint,
                "--out",
                S3Server.BUCKET + "storm-live",
                "--idle-timeout=1h");
    }

    private void live() throws Exception {
        while (killed() < KILLS) {
            if (killed() / KILLS_BETWEEN_UPGRADES > upgrades + 1) {
                upgrade();
            }
            Victim victim = Victim.values()[random.nextInt(Victim.values().length)];
            if (victim == Victim.CLIENT) {
                // A live job's client exists only while it submits, as it does after a cancellation.
                requireRunning();
                cluster.flink("cancel", cluster.jobs(ACTIVE).get(0));
                submitLive();
                client.process().waitFor(random.nextInt(7_000), TimeUnit.MILLISECONDS);
            } else {
                // One kill in four falls into the recovery from the last.
                if (random.nextInt(4) > 0) {
                    requireCheckpoint();
                } else {
                    requireRunning();
                }
                sendDays(DAYS_FOR_EACH_KILL / 2);
                Thread.sleep(random.nextInt(2_000));
            }
            kill(victim);
            sendDays(DAYS_FOR_EACH_KILL / 2);
        }
        sendDays(LAST_DAY - daysSent);
        savepoint = cluster.stop(requireCheckpoint(), S3Server.BUCKET + "storm-savepoints");
    }

    /** With another backend, and another parallelism. */
    private void upgrade() throws Exception {
        String job = requireCheckpoint();
        sendDays(1);
        savepoint = cluster.stop(job, S3Server.BUCKET + "storm-savepoints");
        upgrades++;
        parallelism = 1 + (parallelism + random.nextInt(3)) % 4;
    }

    private void requireRunning() throws Exception {
        if (cluster.jobs(ACTIVE).isEmpty()) {
            submitLive();
            // The client that was killed may have got its job in after all.
            assertThat(client.await() == 0 || client.output().contains("which is still running"))
                    .as(client.output())
                    .isTrue();
        }
    }

    private String requireCheckpoint() throws Exception {
        requireRunning();
        String job = cluster.jobs(ACTIVE).get(0);
        // By its time, since the counts that Flink shows may be from before the last kill.
        long now = System.currentTimeMillis();
        Program.until(
                "a checkpoint",
                () -> cluster.rest("/jobs/" + job + "/checkpoints")
                                .at("/latest/completed/trigger_timestamp")
                                .asLong()
                        > now);
        return job;
    }

    private void sendDays(int days) throws Exception {
        Rig.broker()
                .send(
                        "storm",
                        SHOP.linesOfDays(daysSent, daysSent + days),
                        line -> Math.floorMod(line.basket().hashCode(), PARTITIONS),
                        line -> line.json().getBytes(UTF_8));
        daysSent += days;
    }

    private void kill(Victim victim) throws Exception {
        kills.merge(victim, 1, Integer::sum);
        System.out.printf("%tT kill %d: %s%n", System.currentTimeMillis(), killed(), victim);
        switch (victim) {
            case TASK_MANAGER -> {
                taskManagers.remove(random.nextInt(taskManagers.size())).close();
                taskManagers.add(cluster.startTaskManager().program());
            }
            case JOB_MANAGER -> {
                jobManager.close();
                jobManager = cluster.startSession().program();
                Program.until("the JobManager", () -> cluster.rest("/jobs").has("jobs"));
            }
            case BROKER -> Rig.broker().crash();
            case CLIENT -> client.close();
        }
    }
}
