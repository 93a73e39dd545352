package dev.basketrho.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.system.Broker;
import dev.basketrho.system.FlinkCluster;
import dev.basketrho.system.Http;
import dev.basketrho.system.Jars;
import dev.basketrho.system.Program;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/** A broker, a JobManager and two TaskManagers of one slot each, with the live job on them. */
final class LiveRig implements AutoCloseable {
    private static final String TOPIC = "receipts";

    private final Path folder;
    private final Broker broker;
    private final FlinkCluster cluster;
    private final List<FlinkCluster.Node> taskManagers;
    private String job = "";
    private long basketsSent;

    /** {@code settings} are further lines of the cluster's config.yaml. */
    LiveRig(String name, String settings) throws Exception {
        folder = Workload.emptyFolder(name);
        broker = new Broker(folder.resolve("broker"));
        broker.createTopic(TOPIC, 2);
        cluster = new FlinkCluster(
                folder.resolve("flink"),
                Jars.find().writeFlinkLib(folder.resolve("flink.jar")),
                List.of("-Xmx4g"),
                "parallelism.default: 2\ntaskmanager.numberOfTaskSlots: 1\n" + settings);
        cluster.startSession();
        taskManagers = List.of(cluster.startTaskManager(), cluster.startTaskManager());
        Program.until(
                "two TaskManagers",
                () -> cluster.rest("/overview").path("taskmanagers").asInt() == 2);
    }

    void submit(Object... options) throws Exception {
        job = cluster.run(
                Jars.find().job(),
                "stream",
                broker.address(TOPIC),
                "--sink",
                broker.address("feed"),
                "--out",
                folder.resolve("out"),
                List.of(options));
    }

    /** Sends each basket whole, as JSON, at even steps through the period. */
    void send(List<List<String>> baskets, Instant from, Duration period) throws Exception {
        send(baskets, from, period, number -> number & 1);
    }

    void send(List<List<String>> baskets, Instant from, Duration period, ToIntFunction<Integer> partition)
            throws Exception {

        long first = basketsSent;
        broker.send(
                TOPIC,
                IntStream.range(0, baskets.size()).boxed().toList(),
                partition,
                number -> json(
                        "K" + (first + number),
                        from.plusMillis(period.toMillis() * number / baskets.size()),
                        baskets.get(number)));
        basketsSent += baskets.size();
    }

    static byte[] json(String id, Instant time, List<String> products) {
        return products.stream()
                .map(product -> "{\"product_id\":\"" + product + "\",\"quantity\":1,\"price\":2.5}")
                .collect(Collectors.joining(
                        ",", "{\"basket_id\":\"" + id + "\",\"timestamp\":\"" + time + "\",\"items\":[", "]}"))
                .getBytes(UTF_8);
    }

    /** Waits until a window has passed through the whole job, and returns when that was seen. */
    Instant awaitClosed(Instant windowEnd) throws Exception {
        return awaitClosed(windowEnd, () -> true);
    }

    /** The same, and takes a measurement at each look. */
    Instant awaitClosed(Instant windowEnd, Callable<?> measure) throws Exception {
        Callable<Double> oldest = () -> {
            measure.call();
            List<Double> ages = metric(MeteredRun.WINDOW_AGE);
            // NaN counts as the largest.
            return ages.size() < taskManagers.size() ? Double.NaN : Collections.max(ages);
        };
        return MeteredRun.awaitClosed(windowEnd, oldest, 500, folder);
    }

    List<Double> metric(String name) throws Exception {
        List<Double> values = new ArrayList<>();
        for (FlinkCluster.Node node : taskManagers) {
            Http.metric(node.metricsPort(), name).forEach(values::add);
        }
        return values;
    }

    /** Each TaskManager's heap in use after a full collection. */
    List<Double> liveHeaps() throws Exception {
        List<Double> heaps = new ArrayList<>();
        for (FlinkCluster.Node node : taskManagers) {
            String objects = Processes.run(
                            Program.jdkTool("jcmd"), node.program().process().pid(), "GC.class_histogram")
                    .output()
                    .strip();
            heaps.add(Double.valueOf(objects.substring(objects.lastIndexOf(' ') + 1)));
        }
        return heaps;
    }

    void awaitFreshCheckpoint() throws Exception {
        int seen = cluster.completedCheckpoints(job);
        Program.until("a checkpoint", () -> cluster.completedCheckpoints(job) > seen + 1);
    }

    JsonNode checkpoints() throws Exception {
        return cluster.rest("/jobs/" + job + "/checkpoints");
    }

    /** Of the job's lists, from their present end. */
    Consumer<byte[], byte[]> followLists() {
        Consumer<byte[], byte[]> consumer = broker.consumer();
        consumer.assign(consumer.partitionsFor("feed.related").stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
        return consumer;
    }

    /** The first baskets of a file with the basket and the product in its first two columns. */
    static List<List<String>> baskets(Path receipts, int count) throws IOException {
        List<List<String>> baskets = new ArrayList<>();
        try (BufferedReader lines = Files.newBufferedReader(receipts)) {
            lines.readLine();
            String basket = "";
            for (String line = lines.readLine(); line != null && baskets.size() <= count; line = lines.readLine()) {
                String[] fields = line.split(",", 3);
                if (!fields[0].equals(basket)) {
                    basket = fields[0];
                    baskets.add(new ArrayList<>());
                }
                baskets.get(baskets.size() - 1).add(fields[1].intern());
            }
        }
        return baskets.subList(0, count);
    }

    @Override
    public void close() {
        cluster.close();
        broker.close();
    }
}
