package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.KubernetesApi;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
 * and holds all that was committed against the formula. The live job runs first in a session, and then as an application
 * with high availability. jobs/system/storm runs it.
 */
class Storm {
    private static final long SEED = Long.getLong("basketrho.seed", 1);
    private static final int KILLS = Integer.getInteger("basketrho.kills", 100);
    private static final int KILLS_IN_BACKFILL = KILLS / 10;
    private static final int KILLS_BEFORE_HIGH_AVAILABILITY = KILLS * 3 / 5;

    /** A short storm has upgrades too. */
    private static final int KILLS_BETWEEN_UPGRADES = Math.max(3, Math.min(10, KILLS / 3));

    private static final int DAYS_IN_FILE = 60;
    private static final int DAYS_FOR_EACH_KILL = 4;
    private static final int PARTITIONS = 6;
    private static final int LAST_DAY =
            DAYS_IN_FILE + DAYS_FOR_EACH_KILL * (KILLS + 1) + KILLS / KILLS_BETWEEN_UPGRADES;
    private static final TestShop SHOP = new TestShop(SEED, LAST_DAY, 60, 30, 1);
    private static final String ACTIVE = "INITIALIZING|CREATED|RUNNING|RESTARTING|FAILING";

    private enum Victim {
        TASK_MANAGER,
        JOB_MANAGER,
        BROKER,
        CLIENT,
        /** The application is cancelled, so that Flink forgets it, and its command is given again. */
        CANCELLED_APPLICATION,
        /** All its processes are killed and Kubernetes forgets it, and its command is given again. */
        DELETED_DEPLOYMENT
    }

    private static final List<Victim> IN_SESSION =
            List.of(Victim.TASK_MANAGER, Victim.JOB_MANAGER, Victim.BROKER, Victim.CLIENT);
    private static final List<Victim> WITH_HIGH_AVAILABILITY = List.of(
            Victim.TASK_MANAGER,
            Victim.JOB_MANAGER,
            Victim.BROKER,
            Victim.CANCELLED_APPLICATION,
            Victim.DELETED_DEPLOYMENT);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Random random = new Random(SEED);
    private final Map<Victim, Integer> kills = new EnumMap<>(Victim.class);
    private final List<Program> taskManagers = new ArrayList<>();
    private final List<Victim> nextVictims = new ArrayList<>();

    /** This is null while the cluster is a session. */
    private KubernetesApi kubernetes;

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
        String settings = Rig.s3().flinkSettings() + """
                taskmanager.numberOfTaskSlots: 2
                heartbeat.timeout: 30s
                execution.checkpointing.interval: 1s
                execution.checkpointing.dir: "%sstorm-checkpoints"
                restart-strategy.type: fixed-delay
                restart-strategy.fixed-delay.attempts: 1000
                """.formatted(S3Server.BUCKET);
        Rig.broker().createTopic("storm", PARTITIONS);
        try (FlinkCluster session = Rig.flink(folder.resolve("session"), settings)) {
            cluster = session;
            startJobManager();
            replaceTaskManagers();
            backfill();
            liveUntil(KILLS_BEFORE_HIGH_AVAILABILITY);
            stopWithSavepoint();
        }
        try (KubernetesApi api = new KubernetesApi(folder.resolve("kubernetes"));
                FlinkCluster application = Rig.flink(
                        folder.resolve("application"),
                        settings + api.flinkSettings("storm", S3Server.BUCKET + "storm-ha"))) {
            kubernetes = api;
            cluster = application;
            nextVictims.clear();
            redeploy();
            liveUntil(KILLS);
            sendDays(LAST_DAY - daysSent);
            stopWithSavepoint();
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
        assertThat(Rig.s3().list("storm-live/.basketrho/job/losses")).isEmpty();
        assertThat(Rig.records("weathered.related").stream()
                        .map(record -> record.get("run"))
                        .distinct())
                .as("only the backfill, the live job and the last command begin a run")
                .hasSize(3);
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

    /** The backfill and the live job start on their default backends. The upgrades go through all three in turn. */
    private List<String> backend() {
        return switch (upgrades % 3) {
            case 0 -> List.of();
            case 1 -> List.of("-Dstate.backend.type=packed");
            default -> List.of("-Dstate.backend.type=hashmap");
        };
    }

    private void submit(Object... arguments) throws Exception {
        client = Rig.basketrho(
                folder.resolve("client-" + clients++ + ".log"),
                "stream",
                List.of(arguments),
                common(),
                "--cluster",
                cluster.address(),
                backend());
    }

    /** Each kind of victim is drawn once before any is drawn again, so that a short storm has all of them. */
    private Victim nextVictim() {
        if (nextVictims.isEmpty()) {
            nextVictims.addAll(kubernetes == null ? IN_SESSION : WITH_HIGH_AVAILABILITY);
            Collections.shuffle(nextVictims, random);
        }
        return nextVictims.remove(0);
    }

    private void startJobManager() throws Exception {
        jobManager = kubernetes == null
                ? cluster.startSession().program()
                : cluster.startApplication(Rig.JARS.job(), List.of(backend(), "stream", liveArguments(), common()))
                        .program();
        // An application submits its own job, or recovers it.
        jobManager.runUntil("the JobManager", () -> {
            try {
                return kubernetes == null
                        ? cluster.rest("/jobs").has("jobs")
                        : !cluster.jobs(ACTIVE).isEmpty();
            } catch (IOException notListeningYet) {
                return false;
            }
        });
    }

    private void replaceTaskManagers() throws Exception {
        taskManagers.forEach(Program::close);
        taskManagers.clear();
        taskManagers.add(cluster.startTaskManager().program());
        taskManagers.add(cluster.startTaskManager().program());
    }

    /** Starts the application in new processes, of which Flink's high availability knows nothing. */
    private void redeploy() throws Exception {
        cluster.close();
        kubernetes.forgetDeployment();
        replaceTaskManagers();
        startJobManager();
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
            assertThat(attempt).as(client == null ? "" : client.output()).isLessThan(KILLS_IN_BACKFILL + 5);
            List<String> before = cluster.jobs(".*");
            submit(file, "--out", out);
            Program.until("the job", () -> !client.process().isAlive() || !before.containsAll(cluster.jobs("RUNNING")));
            while (killed() < KILLS_IN_BACKFILL
                    && !client.process().waitFor(random.nextInt(8_000), TimeUnit.MILLISECONDS)) {
                kill(nextVictim());
            }
            client.await();
        }
        savepoint = out.resolve("savepoint").toString();
    }

    private List<Object> liveArguments() throws Exception {
        // No partition is ever taken for silent, so that every window is exact.
        return List.of(
                Rig.broker().address("storm"),
                "--from-savepoint",
                savepoint,
                "--out",
                S3Server.BUCKET + "storm-live",
                "--idle-timeout=1h");
    }

    private void liveUntil(int lastKill) throws Exception {
        while (killed() < lastKill) {
            if ((killed() - KILLS_IN_BACKFILL) / KILLS_BETWEEN_UPGRADES > upgrades) {
                upgrade();
            }
            Victim victim = nextVictim();
            if (victim == Victim.CLIENT) {
                // A live job's client exists only while it submits, as it does after a cancellation.
                requireRunning();
                cluster.flink("cancel", cluster.jobs(ACTIVE).get(0));
                submit(liveArguments());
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
    }

    private void stopWithSavepoint() throws Exception {
        savepoint = cluster.stop(requireCheckpoint(), S3Server.BUCKET + "storm-savepoints");
    }

    /** With another backend, and another parallelism. */
    private void upgrade() throws Exception {
        String job = requireCheckpoint();
        sendDays(1);
        savepoint = cluster.stop(job, S3Server.BUCKET + "storm-savepoints");
        upgrades++;
        parallelism = 1 + (parallelism + random.nextInt(3)) % 4;
        System.out.printf(
                "%tT upgrade %d: parallelism %d %s%n", System.currentTimeMillis(), upgrades, parallelism, backend());
        if (kubernetes != null) {
            jobManager.await();
            redeploy();
        }
    }

    private void requireRunning() throws Exception {
        if (kubernetes == null && cluster.jobs(ACTIVE).isEmpty()) {
            submit(liveArguments());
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
                startJobManager();
            }
            case BROKER -> Rig.broker().crash();
            case CLIENT -> client.close();
            case CANCELLED_APPLICATION -> {
                cluster.flink("cancel", cluster.jobs(ACTIVE).get(0));
                jobManager.await();
                redeploy();
            }
            case DELETED_DEPLOYMENT -> redeploy();
        }
    }
}
