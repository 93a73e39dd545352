package dev.basketrho.stream.kafka;

import dev.basketrho.core.BadInputException;
import java.io.DataInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.common.TopicPartition;

/**
 * Stores the topics' ids with what Flink's Kafka source stores, and compares them with the present ones on a restore.
 *
 * @param without removes from a restored value the positions in the topics that are to be read anew
 */
record StampedSerializer<T>(
        SimpleVersionedSerializer<T> flinks, TopicIds ids, BiFunction<T, Predicate<String>, T> without)
        implements SimpleVersionedSerializer<T> {
    /** Lower versions are those of Flink's serializers, which format 1 used as they are. */
    private static final int OWN_VERSION = 1000;

    /** A restored position that no longer counts. */
    static final class Forgotten extends KafkaPartitionSplit {
        Forgotten(TopicPartition partition) {
            super(partition, 0);
        }
    }

    static SimpleVersionedSerializer<KafkaPartitionSplit> ofSplits(
            SimpleVersionedSerializer<KafkaPartitionSplit> flinks, TopicIds ids) {
        return new StampedSerializer<>(
                flinks,
                ids,
                (split, startsAnew) ->
                        startsAnew.test(split.getTopic()) ? new Forgotten(split.getTopicPartition()) : split);
    }

    static SimpleVersionedSerializer<KafkaSourceEnumState> ofEnumerator(
            SimpleVersionedSerializer<KafkaSourceEnumState> flinks, TopicIds ids) {
        return new StampedSerializer<>(
                flinks,
                ids,
                (state, startsAnew) -> new KafkaSourceEnumState(
                        state.splits().stream()
                                .filter(known -> !startsAnew.test(known.split().getTopic()))
                                .collect(Collectors.toSet()),
                        state.initialDiscoveryFinished()));
    }

    @Override
    public int getVersion() {
        return OWN_VERSION;
    }

    @Override
    public byte[] serialize(T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(256);
        out.writeInt(ids.byName().size());
        for (Map.Entry<String, String> topic : ids.byName().entrySet()) {
            out.writeUTF(topic.getKey());
            out.writeUTF(topic.getValue());
        }
        SimpleVersionedSerialization.writeVersionAndSerialize(flinks, value, out);
        return out.getCopyOfBuffer();
    }

    @Override
    public T deserialize(int version, byte[] bytes) throws IOException {
        DataInputDeserializer in = new DataInputDeserializer(bytes);
        Map<String, String> readUnder = readIds(version, in);
        T value = version < OWN_VERSION
                ? flinks.deserialize(version, bytes)
                : SimpleVersionedSerialization.readVersionAndDeSerialize(flinks, in);
        try {
            return without.apply(value, topic -> ids.startsAnew(topic, readUnder.get(topic)));
        } catch (BadInputException e) {
            throw new SuppressRestartsException(e);
        }
    }

    static Map<String, String> idsIn(int version, byte[] bytes) throws IOException {
        return readIds(version, new DataInputDeserializer(bytes));
    }

    private static Map<String, String> readIds(int version, DataInput in) throws IOException {
        Map<String, String> found = new HashMap<>();
        for (int left = version < OWN_VERSION ? 0 : in.readInt(); left > 0; left--) {
            found.put(in.readUTF(), in.readUTF());
        }
        return found;
    }
}
