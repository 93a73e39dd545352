package dev.basketrho.stream.kafka;

import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.LossReporter;
import dev.basketrho.stream.sink.Output;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.admin.Admin;

/** Flink's Kafka sink, with a topic that is sure to exist, and a committer that reports what it loses. */
record TopicSink<T>(KafkaSink<T> sink, Properties producer, String topic, Output<?> output, JobNotes notes)
        implements TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable> {
    @Override
    public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> createWriter(
            WriterInitContext context) throws IOException {
        return restoreWriter(context, List.of());
    }

    /** The client may have found the brokers down, and they would then make the topic themselves, uncompacted. */
    @Override
    public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> restoreWriter(
            WriterInitContext context, Collection<KafkaWriterState> restored) throws IOException {
        BrokerCheck.inTask(producer, admin -> {
            OutputTopic.create(admin, topic, output);
            return topic;
        });
        PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> writer =
                sink.restoreWriter(context, restored);
        closeAdminOf(writer);
        return writer;
    }

    /** The connector lists old transactions with a client that it never closes, whose thread keeps the job's classes loaded. */
    private static void closeAdminOf(Object writer) {
        try {
            Field field = writer.getClass().getDeclaredField("adminClient");
            field.setAccessible(true);
            if (field.get(writer) instanceof Admin admin) {
                admin.close(Duration.ofSeconds(5));
                field.set(writer, null);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Flink's Kafka writer has changed.", e);
        }
    }

    @Override
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
        return new TransactionCommitter(
                sink.createCommitter(context), producer, new LossReporter(output, notes, context));
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return sink.getCommittableSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
        return sink.getWriterStateSerializer();
    }

    @Override
    public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
        sink.addPostCommitTopology(committed);
    }

    /** The properties may hold secrets. */
    @Override
    public String toString() {
        return topic;
    }
}
