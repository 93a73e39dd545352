package dev.basketrho.system;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** One Kafka broker with stock limits, and further listeners that want a password, with and without TLS. */
@Internal
public final class Broker implements AutoCloseable {
    public static final String USER = "shop";
    public static final String PASSWORD = "pass-4711-word";

    private final int port = Program.freePort();
    private final int securePort = Program.freePort();
    private final int tlsPort = Program.freePort();
    private final LoopbackKey key;
    private final Path folder;
    private final KafkaProducer<byte[], byte[]> producer;
    private Program server;

    public Broker(Path folder) throws Exception {
        this(folder, "");
    }

    /** {@code settings} are further lines of its server.properties. */
    public Broker(Path folder, String settings) throws Exception {
        this.folder = Files.createDirectories(folder);
        key = LoopbackKey.create(folder);
        Files.writeString(folder.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                log.dirs=%1$s
                listeners=PLAINTEXT://127.0.0.1:%2$d,SASL_PLAINTEXT://127.0.0.1:%3$d,SASL_SSL://127.0.0.1:%7$d,CONTROLLER://127.0.0.1:%4$d
                controller.listener.names=CONTROLLER
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                controller.quorum.voters=1@127.0.0.1:%4$d
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_plaintext.plain.sasl.jaas.config=\
                org.apache.kafka.common.security.plain.PlainLoginModule required user_%5$s="%6$s";
                listener.name.sasl_ssl.plain.sasl.jaas.config=\
                org.apache.kafka.common.security.plain.PlainLoginModule required user_%5$s="%6$s";
                ssl.keystore.type=PKCS12
                ssl.keystore.location=%8$s
                ssl.keystore.password=%9$s
                transaction.abort.timed.out.transaction.cleanup.interval.ms=500
                %10$s
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                """.formatted(
                        folder.resolve("data"),
                        port,
                        securePort,
                        Program.freePort(),
                        USER,
                        PASSWORD,
                        tlsPort,
                        key.store(),
                        LoopbackKey.PASSWORD,
                        settings));
        launch("kafka.tools.StorageTool", "format", "-t", Uuid.randomUuid(), "-c")
                .succeed();
        server = launch("kafka.Kafka").listeningOn(port);
        Properties inOrder = client();
        // A new topic may refuse its first batch and take the second, and the first is then out of sequence for good.
        inOrder.setProperty("max.in.flight.requests.per.connection", "1");
        inOrder.setProperty("batch.size", "262144");
        producer = new KafkaProducer<>(inOrder, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private Program launch(Object... command) throws IOException {
        return Program.start(
                folder.resolve("broker.log"),
                Program.java(
                        "-Xmx768m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.util.logging.SimpleFormatter.format=%1$tT %4$s %5$s%6$s%n",
                        "-cp",
                        System.getProperty("java.class.path"),
                        List.of(command),
                        folder.resolve("server.properties")));
    }

    private Properties client() {
        Properties properties = new Properties();
        properties.setProperty("bootstrap.servers", Program.LOOPBACK + ":" + port);
        return properties;
    }

    public String address(String name) {
        return "kafka://" + Program.LOOPBACK + ":" + port + "/" + name;
    }

    public String secureAddress(String name) {
        return "kafka://" + Program.LOOPBACK + ":" + securePort + "/" + name;
    }

    public String tlsAddress(String name) {
        return "kafka://" + Program.LOOPBACK + ":" + tlsPort + "/" + name;
    }

    /** What a client of {@link #tlsAddress} needs. */
    public String tlsProperties() {
        return """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username="%s" password="%s";
                ssl.truststore.type=PKCS12
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                """.formatted(USER, PASSWORD, key.store(), LoopbackKey.PASSWORD);
    }

    /** To the topic's first partition, followed by the transaction's marker. */
    public void sendInTransaction(String topic, List<String> messages, boolean commits) throws Exception {
        Properties properties = client();
        properties.setProperty("transactional.id", "till-" + topic);
        properties.setProperty("max.in.flight.requests.per.connection", "1");
        try (KafkaProducer<String, String> till =
                new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer())) {
            till.initTransactions();
            till.beginTransaction();
            List<Future<RecordMetadata>> sent = messages.stream()
                    .map(message -> till.send(new ProducerRecord<>(topic, 0, message, message)))
                    .toList();
            long marker = sent.get(sent.size() - 1).get().offset() + 1;
            if (commits) {
                till.commitTransaction();
            } else {
                till.abortTransaction();
            }

            try (Consumer<byte[], byte[]> consumer = consumer()) {
                Program.until(
                        "the marker",
                        () -> consumer.endOffsets(List.of(new TopicPartition(topic, 0)))
                                .containsValue(marker + 1));
            }
        }
    }

    /** Leaves one message in an open transaction in the topic's first partition. Closing the result aborts it. */
    public AutoCloseable openTransaction(String topic) throws Exception {
        Properties properties = client();
        properties.setProperty("transactional.id", "open-" + topic);
        properties.setProperty("transaction.timeout.ms", "900000");
        KafkaProducer<String, String> other =
                new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer());
        other.initTransactions();
        other.beginTransaction();
        other.send(new ProducerRecord<>(topic, 0, "open", "open")).get();
        return () -> {
            try (other) {
                other.abortTransaction();
            }
        };
    }

    /** Sends a tombstone to the key's partition. A new producer is used, as it knows the topic's present partitions. */
    public void delete(String topic, String key) throws Exception {
        put(topic, key, null);
    }

    public void put(String topic, String key, @Nullable String value) throws Exception {
        try (KafkaProducer<String, String> other =
                new KafkaProducer<>(client(), new StringSerializer(), new StringSerializer())) {
            other.send(new ProducerRecord<>(topic, key, value)).get();
        }
    }

    public Admin admin() {
        return Admin.create(client());
    }

    public void createTopic(String name, int partitions) throws Exception {
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1)))
                    .all()
                    .get();
        }
    }

    /** Returns once the broker has them all. */
    public <T> void send(String topic, List<T> items, ToIntFunction<T> partition, Function<T, byte @Nullable []> value)
            throws Exception {
        List<Future<RecordMetadata>> receipts = items.stream()
                .map(item ->
                        producer.send(new ProducerRecord<>(topic, partition.applyAsInt(item), null, value.apply(item))))
                .toList();
        producer.flush();
        for (Future<RecordMetadata> receipt : receipts) {
            receipt.get();
        }
    }

    /** It reads only what is committed. */
    public Consumer<byte[], byte[]> consumer() {
        Properties properties = client();
        properties.setProperty("isolation.level", "read_committed");
        properties.setProperty("allow.auto.create.topics", "false");
        properties.setProperty("fetch.max.wait.ms", "20");
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** All that a read_committed consumer sees now. */
    public List<ConsumerRecord<byte[], byte[]>> committed(String topic) {
        try (Consumer<byte[], byte[]> consumer = consumer()) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            if (!partitions.isEmpty()) {
                consumer.assign(partitions);
                consumer.seekToBeginning(partitions);
                consumer.endOffsets(partitions).forEach((partition, end) -> {
                    while (consumer.position(partition) < end) {
                        consumer.poll(Duration.ofMillis(50)).forEach(records::add);
                    }
                });
            }
            return records;
        }
    }

    /** Shuts it down as an operator would, and starts it again. */
    public void restart() throws Exception {
        server.process().destroy();
        server.await();
        server = launch("kafka.Kafka").listeningOn(port);
    }

    /** With SIGKILL, and starts it again. */
    public void crash() throws Exception {
        whileDown(() -> true);
    }

    /** The same, with some work between. */
    public void whileDown(Callable<?> work) throws Exception {
        server.close();
        work.call();
        server = launch("kafka.Kafka").listeningOn(port);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        server.close();
    }
}
