package dev.basketrho.stream.kafka;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.message.MessageContent;
import dev.basketrho.input.message.MessageDecoder;
import dev.basketrho.input.message.MessageReader;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.Receipts;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Topics of receipts. Flink's Kafka source fetches and checkpoints; {@link TopicReader} decodes and keeps the time. */
public final class KafkaReceipts
        implements Source<MessageContent, KafkaPartitionSplit, KafkaSourceEnumState>, Receipts {
    private static final long serialVersionUID = 1;

    /**
     * What is read, and how.
     *
     * @param addresses topics on the same brokers
     */
    public record Topics(
            List<KafkaAddress> addresses, KafkaClients clients, MessageDecoder.Schemas schemas, ReadOptions reading)
            implements Serializable {
        public List<String> names() {
            return addresses.stream().map(KafkaAddress::name).toList();
        }

        Properties consumer() {
            return clients.consumer(addresses.get(0).brokers());
        }

        /** Where each partition ends now. Fails plainly if a topic cannot be read. */
        public Map<TopicPartition, Long> ends() throws InterruptedException {
            Map<TopicPartition, Long> ends = new HashMap<>();
            for (KafkaAddress address : addresses) {
                ends.putAll(BrokerCheck.ask(address, consumer(), admin -> {
                    TopicDescription topic = requireNonNull(admin.describeTopics(List.of(address.name()))
                            .allTopicNames()
                            .get()
                            .get(address.name()));
                    return BrokerProbe.offsets(
                            admin,
                            topic.partitions().stream()
                                    .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                                    .toList(),
                            OffsetSpec.latest());
                }));
            }
            return ends;
        }
    }

    private final Topics topics;
    private final StreamSettings settings;
    private final LiveTime live;
    private final @Nullable Map<TopicPartition, Long> stopAt;
    private final KafkaSource<MessageReader.Message> messages;

    /**
     * @param start where a partition is first read, if the savepoint has no position in it
     * @param stopAt the offsets at which the input ends; null if it never does
     */
    public KafkaReceipts(
            Topics topics,
            StreamSettings settings,
            LiveTime live,
            OffsetsInitializer start,
            @Nullable Map<TopicPartition, Long> stopAt) {
        this.topics = topics;
        this.settings = settings;
        this.live = live;
        this.stopAt = stopAt;
        messages = KafkaSource.<MessageReader.Message>builder()
                .setProperties(topics.consumer())
                .setTopics(topics.names())
                .setStartingOffsets(start)
                .setDeserializer(new Undecoded())
                .build();
    }

    @Override
    public SingleOutputStreamOperator<Basket> lines(StreamExecutionEnvironment env, Manifest manifest) {
        DataStream<MessageContent> contents = env.fromSource(
                        this,
                        WatermarkStrategy.noWatermarks(),
                        StateLayout.KAFKA_SOURCE_UID,
                        WireType.serializable(MessageContent.class))
                .uid(StateLayout.KAFKA_SOURCE_UID);
        return LineReader.read(contents, MessageContent::replayTo, manifest);
    }

    @Override
    public Optional<LiveTime> live() {
        return Optional.of(live);
    }

    @Override
    public SourceReader<MessageContent, KafkaPartitionSplit> createReader(SourceReaderContext context)
            throws Exception {
        return new TopicReader(
                messages.createReader(context),
                new MessageReader(topics.schemas, topics.reading, settings.chunkReader()),
                new PartitionTimes(live, stopAt),
                new BrokerProbe(topics.consumer()));
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return messages.createEnumerator(context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState restored) throws IOException {
        return messages.restoreEnumerator(context, restored);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return messages.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return messages.getEnumeratorCheckpointSerializer();
    }

    private static final class Undecoded implements KafkaRecordDeserializationSchema<MessageReader.Message> {
        private static final long serialVersionUID = 1;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<MessageReader.Message> out) {
            out.collect(new MessageReader.Message(
                    record.topic() + "-" + record.partition(), record.offset(), record.timestamp(), record.value()));
        }

        /** Never used, as the messages stay inside the reader. */
        @Override
        public TypeInformation<MessageReader.Message> getProducedType() {
            return TypeInformation.of(MessageReader.Message.class);
        }
    }
}
