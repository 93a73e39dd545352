package dev.basketrho.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.core.Internal;
import dev.basketrho.input.message.SchemaRegistry;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.stream.sink.EarlierLists;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RecordEncoder;
import dev.basketrho.stream.sink.RecordFormat;
import dev.basketrho.stream.sink.RecordSinks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A topic for each output, called PREFIX.NAME, and written in transactions that a checkpoint commits. */
@Internal
public record KafkaSinks(
        KafkaAddress address,
        KafkaClients clients,
        RecordFormat format,
        @Nullable SchemaRegistry registry) implements RecordSinks {
    private static final int LONGEST_RAW = 100_000;

    public String topicOf(Output<?> output) {
        return address.name() + "." + output.name();
    }

    /** Creates the topics that are missing, with the broker's numbers of partitions and replicas. */
    public void createTopics() throws InterruptedException {
        createTopics(Output.ALL);
    }

    /** Also asks how the topics are set up. */
    public List<OutputTopic> createTopics(List<Output<?>> outputs) throws InterruptedException {
        return BrokerCheck.ask(address, clients.producer(address.brokers()), admin -> {
            List<OutputTopic> topics = new ArrayList<>();
            for (Output<?> output : outputs) {
                OutputTopic.create(admin, topicOf(output), output);
            }
            for (Output<?> output : outputs) {
                topics.add(OutputTopic.describe(admin, topicOf(output), output));
            }
            return topics;
        });
    }

    /**
     * Reads the topics of lists to their ends. Uncommitted records count too, because a transaction that a crash has left
     * open hides committed records behind it, and the new job may yet commit that transaction.
     */
    public EarlierLists earlierLists(boolean withFallbacks) throws IOException, InterruptedException {
        EarlierLists lists = new EarlierLists();
        String related = topicOf(Output.RELATED);
        try (CommittedTopics topics = CommittedTopics.withUncommitted(
                new KafkaAddress(address.brokers(), related),
                withFallbacks ? List.of(topicOf(Output.FALLBACKS)) : List.of(),
                clients)) {
            topics.readToEnd(() -> {}, message -> {
                RecordReader<?> reader =
                        message.topic().equals(related) ? RecordReader.RELATED : RecordReader.FALLBACKS;
                message.read(reader).ifPresent(lists::add);
            });
        }
        return lists;
    }

    @Override
    public <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output) {
        write(records, output, JobNotes.NONE);
    }

    @Override
    public <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output, JobNotes notes) {
        String topic = topicOf(output);
        Properties producer = clients.producer(address.brokers());
        KafkaSink<T> sink = KafkaSink.<T>builder()
                .setKafkaProducerConfig(producer)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(topic)
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .setRecordSerializer(new Messages<>(topic, output, format, registry))
                .build();
        records.sinkTo(new TopicSink<>(sink, producer, topic, output, notes))
                .name(output.name())
                .uid(output.name() + "-topic");
    }

    private static final class Messages<T extends SpecificRecordBase>
            implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
        private static final long serialVersionUID = 1;

        private final String topic;
        private final Output<T> output;
        private final RecordFormat format;
        private final @Nullable SchemaRegistry registry;
        private transient @Nullable RecordEncoder<T> encoder;

        Messages(String topic, Output<T> output, RecordFormat format, @Nullable SchemaRegistry registry) {
            this.topic = topic;
            this.output = output;
            this.format = format;
            this.registry = format == RecordFormat.AVRO ? registry : null;
        }

        @Override
        public void open(SerializationSchema.InitializationContext context, KafkaSinkContext sink) throws IOException {
            encoder = new RecordEncoder<>(
                    output.type(), format, registry == null ? null : registry.register(topic, output.schema()));
        }

        /** Pooled transaction ids are found by their topic. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
        }

        /** The message gets no event time, under which the broker's retention would delete a backfill at once. */
        @Override
        public ProducerRecord<byte[], byte[]> serialize(T record, KafkaSinkContext context, @Nullable Long eventTime) {
            // A message that is too large for the broker would fail the job at every restart.
            if (record instanceof RejectedLine line && line.getRaw().length() > LONGEST_RAW) {
                line.setRaw(line.getRaw().substring(0, LONGEST_RAW));
            }
            try {
                byte[] key = record.get(output.keyField()).toString().getBytes(UTF_8);
                return new ProducerRecord<>(topic, key, requireNonNull(encoder).encode(record));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
