package dev.basketrho.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JobManager and its TaskManagers, each a process that has Flink on its class path and not the job. */
public final class FlinkCluster implements AutoCloseable {
    private static final List<String> OPENS = Stream.of(
                    "java.lang", "java.util", "java.nio", "java.time", "java.util.concurrent", "sun.nio.ch")
            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
            .toList();

    /** A process, and the port of its metrics. */
    public record Node(Program program, int metricsPort) {}

    private final int restPort = Program.freePort();
    private final Path folder;
    private final Path lib;
    private final List<String> jvmOptions;
    private final List<Node> nodes = new ArrayList<>();

    /** {@code settings} are lines of the cluster's config.yaml. */
    public FlinkCluster(Path folder, Path lib, List<String> jvmOptions, String settings) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.lib = lib;
        this.jvmOptions = jvmOptions;
        Files.writeString(
                folder.resolve("config.yaml"),
                """
                jobmanager.rpc.address: 127.0.0.1
                jobmanager.rpc.port: %d
                jobmanager.bind-host: 127.0.0.1
                rest.address: 127.0.0.1
                rest.bind-address: 127.0.0.1
                rest.port: %d
                taskmanager.host: 127.0.0.1
                taskmanager.bind-host: 127.0.0.1
                taskmanager.cpu.cores: 1
                taskmanager.memory.task.heap.size: 1g
                taskmanager.memory.task.off-heap.size: 0b
                taskmanager.memory.framework.heap.size: 128m
                taskmanager.memory.framework.off-heap.size: 128m
                taskmanager.memory.network.min: 256m
                taskmanager.memory.network.max: 256m
                taskmanager.memory.managed.size: 512m
                taskmanager.memory.jvm-metaspace.size: 256m
                taskmanager.memory.jvm-overhead.min: 256m
                taskmanager.memory.jvm-overhead.max: 256m
                io.tmp.dirs: "%s"
                heartbeat.interval: 1s
                pekko.ask.timeout: 60s
                metrics.reporter.prom.factory.class: dev.basketrho.cli.cluster.BoundReporterFactory
                """.formatted(Program.freePort(), restPort, Files.createDirectories(folder.resolve("tmp"))) + settings);
    }

    public String address() {
        return Program.LOOPBACK + ":" + restPort;
    }

    public Node startSession() throws Exception {
        Node node = startNode(
                "jobmanager", "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint", List.of());
        node.program.listeningOn(restPort);
        return node;
    }

    /** A JobManager that runs one command of the job jar, and ends with it. */
    public Node startApplication(Path jobJar, List<?> command) throws IOException {
        Files.copy(
                jobJar,
                Files.createDirectories(folder.resolve("usrlib")).resolve("basketrho-job.jar"),
                StandardCopyOption.REPLACE_EXISTING);
        return startNode(
                "jobmanager",
                "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint",
                Stream.concat(Stream.of("--job-classname", "dev.basketrho.cli.JobMain"), command.stream())
                        .toList());
    }

    public Node startTaskManager() throws IOException {
        return startNode("taskmanager", "org.apache.flink.runtime.taskexecutor.TaskManagerRunner", List.of());
    }

    private Node startNode(String role, String mainClass, List<?> arguments) throws IOException {
        int metricsPort = Program.freePort();
        Node node = new Node(
                launch(
                        role + "-" + nodes.size(),
                        mainClass,
                        "--configDir",
                        folder,
                        "-D",
                        "metrics.reporter.prom.port=" + metricsPort,
                        arguments),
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
        return launch("flink-" + System.nanoTime(), "org.apache.flink.client.cli.CliFrontend", List.of(arguments))
                .succeed();
    }

    private Program launch(String name, Object... command) throws IOException {
        // Application mode's entry point is in Flink's distribution, and not among the runnable jar's parts.
        String classPath = Stream.concat(
                        Stream.of(lib.toString()),
                        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(jar -> jar.contains("flink-container")))
                .collect(Collectors.joining(File.pathSeparator));
        List<Object> line = Program.java(OPENS, jvmOptions, "-cp", classPath, List.of(command));
        return Program.start(
                folder.resolve(name + ".log"),
                Map.of(
                        "FLINK_CONF_DIR",
                        folder.toString(),
                        "FLINK_LIB_DIR",
                        folder.resolve("lib").toString()),
                line);
    }

    public JsonNode rest(String path) throws IOException, InterruptedException {
        return Http.json(restPort, path);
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
