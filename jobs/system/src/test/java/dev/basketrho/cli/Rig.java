package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.system.Broker;
import dev.basketrho.system.Jars;
import dev.basketrho.system.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Assumptions;

/** What the system tests share: one broker, and ways to feed it and to read it. */
final class Rig {
    static final Jars JARS = Jars.find();
    static final Path DEPLOY = JARS.root().resolve("deploy");

    /** The processes are many and short-lived, so compiling less finishes sooner. */
    static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static Broker broker;

    private Rig() {}

    static synchronized Broker broker() throws Exception {
        if (broker == null) {
            broker = new Broker(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "broker"));
        }
        return broker;
    }

    static Program basketrho(Path log, Object... arguments) throws IOException {
        return Program.start(log, Map.of(), Program.java(QUICK_JVM, "-jar", JARS.runnable(), List.of(arguments)));
    }

    /** As JSON, each basket to one of the first two partitions. */
    static void send(String topic, List<TestShop.Line> lines) throws Exception {
        broker().send(
                        topic,
                        lines,
                        line -> line.basket().hashCode() & 1,
                        line -> line.json().getBytes(UTF_8));
    }

    static List<JsonNode> records(String topic) throws Exception {
        List<JsonNode> records = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> message : broker().committed(topic)) {
            records.add(JSON.readTree(message.value()));
        }
        return records;
    }

    static boolean reaches(List<JsonNode> records, Instant windowEnd) {
        return records.stream()
                .anyMatch(record -> record.get("window_end").asText().equals(windowEnd.toString()));
    }

    static void assumeInstalled(String... programs) {
        for (String program : programs) {
            Assumptions.assumeTrue(
                    Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                    program + " is not on the path");
        }
    }
}
