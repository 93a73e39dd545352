package dev.basketrho.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A JobManager and its TaskManagers, each a process that has Flink on its class path and not the job. */
@Internal
public final class FlinkCluster implements AutoCloseable {

    /** A process, and the port of its metrics. */
    public record Node(Program program, int metricsPort) {}

    private final int restPort = Program.freePort();
    /** The script of a session takes no settings, so this one is in the file. */
    private final int sessionMetricsPort = Program.freePort();

    private final Path folder;
    private final Launcher launcher;
    private final List<Node> nodes = new ArrayList<>();

    /** {@code settings} are lines of the cluster's config.yaml. */
    public FlinkCluster(Path folder, Path lib, List<String> jvmOptions, String settings) throws IOException {
        this(folder, new JarLauncher(lib, jvmOptions), settings);
    }

    /** From Apache's distribution at {@code home}. */
    public static FlinkCluster ofDistribution(Path folder, Path home, String settings) throws IOException {
        return ofDistribution(folder, home, settings, Map.of());
    }

    /** The same, with further environment variables for its processes. */
    public static FlinkCluster ofDistribution(Path folder, Path home, String settings, Map<String, String> environment)
            throws IOException {
        Path s3Plugin = Jars.find().root().resolve("jobs/system/target/plugins/s3");
        return new FlinkCluster(folder, new Distribution(home, s3Plugin, environment), settings);
    }

    private FlinkCluster(Path folder, Launcher launcher, String settings) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.launcher = launcher;
        Files.writeString(
                folder.resolve("config.yaml"),
                launcher.prepare(folder)
                        + """
                jobmanager.rpc.address: 127.0.0.1
                jobmanager.rpc.port: %d
                jobmanager.bind-host: 127.0.0.1
                rest.address: 127.0.0.1
                rest.bind-address: 127.0.0.1
                rest.port: %d
                taskmanager.host: 127.0.0.1
                taskmanager.bind-host: 127.0.0.1
                io.tmp.dirs: "%s"
                heartbeat.interval: 1s
                pekko.ask.timeout: 60s
                metrics.reporter.prom.factory.class: dev.basketrho.cli.cluster.BoundReporterFactory
                metrics.reporter.prom.port: %d
                """.formatted(
                                        Program.freePort(),
                                        restPort,
                                        Files.createDirectories(folder.resolve("tmp")),
                                        sessionMetricsPort)
                        + settings);
    }

    public String address() {
        return Program.LOOPBACK + ":" + restPort;
    }

    public Node startSession() throws Exception {
        Node node = startNode(Launcher.Part.SESSION, List.of());
        node.program.listeningOn(restPort);
        return node;
    }

    /** A JobManager that runs one command of the job jar, and ends with it. */
    public Node startApplication(Path jobJar, List<?> command) throws IOException {
        Path placed = Files.createDirectories(folder.resolve("usrlib")).resolve("basketrho-job.jar");
        if (!Files.exists(placed) || Files.mismatch(jobJar, placed) >= 0) {
            Files.copy(jobJar, placed, StandardCopyOption.REPLACE_EXISTING);
        }
        return startNode(
                Launcher.Part.APPLICATION, Program.flat("--job-classname", "dev.basketrho.cli.JobMain", command));
    }

    public Node startTaskManager() throws IOException {
        return startNode(Launcher.Part.TASK_MANAGER, List.of());
    }

    private Node startNode(Launcher.Part part, List<?> arguments) throws IOException {
        boolean isSession = part == Launcher.Part.SESSION;
        int metricsPort = isSession ? sessionMetricsPort : Program.freePort();
        Node node = new Node(
                launcher.start(
                        folder,
                        folder.resolve(part + "-" + nodes.size() + ".log"),
                        part,
                        isSession ? arguments : Program.flat("-Dmetrics.reporter.prom.port=" + metricsPort, arguments)),
                metricsPort);
        nodes.add(node);
        return node;
    }

    /** Submits a job with Flink's command line, and returns its id. */
    public String run(Object... arguments) throws Exception {
        return flink("run", List.of(arguments)).replaceAll("(?s).*JobID (\\w{32}).*", "$1");
    }

    /** Runs Flink's command line, as {@code bin/flink} does, and returns its output. */
    public String flink(Object... arguments) throws Exception {
        return startFlink(arguments).succeed();
    }

    public Program startFlink(Object... arguments) throws IOException {
        return launcher.start(
                folder,
                folder.resolve("flink-" + System.nanoTime() + ".log"),
                Launcher.Part.CLIENT,
                List.of(arguments));
    }

    public JsonNode rest(String path) throws IOException, InterruptedException {
        return Http.json(restPort, path);
    }

    public JsonNode post(String path, String json) throws IOException, InterruptedException {
        return Http.post(restPort, path, json);
    }

    /** The ids of the jobs in one of these states. */
    public List<String> jobs(String states) throws IOException, InterruptedException {
        return rest("/jobs")
                .path("jobs")
                .valueStream()
                .filter(job -> job.get("status").asText().matches(states))
                .map(job -> job.get("id").asText())
                .toList();
    }

    public int completedCheckpoints(String job) throws IOException, InterruptedException {
        return rest("/jobs/" + job + "/checkpoints").at("/counts/completed").asInt();
    }

    /** Returns the savepoint. */
    public String stop(String job, Object savepoints) throws Exception {
        return flink("stop", "-p", savepoints, job).replaceAll("(?s).*Savepoint completed. Path: (\\V*).*", "$1");
    }

    public List<Node> runningNodes() {
        return nodes.stream().filter(node -> node.program.process().isAlive()).toList();
    }

    /** One of the job's metrics, added up over the cluster. */
    public double sum(String metric) throws IOException, InterruptedException {
        double sum = 0;
        for (Node node : runningNodes()) {
            sum += Http.metric(node.metricsPort, metric).sum();
        }
        return sum;
    }

    @Override
    public void close() {
        nodes.forEach(node -> node.program.close());
    }
}
