package dev.basketrho.stream.backend;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.count.PackedPairs;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.ProductPairSerializer;
import dev.basketrho.stream.state.StateLayout;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.runtime.state.FullSnapshotResources;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyValueStateIterator;
import org.apache.flink.runtime.state.RegisteredKeyValueStateBackendMetaInfo;
import org.apache.flink.runtime.state.SnappyStreamCompressionDecorator;
import org.apache.flink.runtime.state.StreamCompressionDecorator;
import org.apache.flink.runtime.state.UncompressedStreamCompressionDecorator;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.metainfo.StateMetaInfoSnapshot;
import org.apache.flink.runtime.util.NonClosingOutputStreamDecorator;

/**
 * A {@link PairStore} at one moment, as the entries of a canonical savepoint. An entry's key is a byte for the key group, the
 * pair as {@link ProductPairSerializer} writes it, and a zero byte for the namespace.
 */
final class PairSnapshot implements FullSnapshotResources<ProductPair> {
    private final KeyGroupRange groups;
    private final StreamCompressionDecorator compression;
    private final String[] ids;
    private final PackedPairs[] tables;

    PairSnapshot(PairStore store, StreamCompressionDecorator compression) {
        this.compression =
                compression.equals(UncompressedStreamCompressionDecorator.INSTANCE) ? compression : new Buffered();
        groups = store.groups;
        ids = store.products.ids();
        tables = IntStream.rangeClosed(groups.getStartKeyGroup(), groups.getEndKeyGroup())
                .mapToObj(group -> store.tableOf(group).frozen())
                .toArray(PackedPairs[]::new);
    }

    @Override
    public List<StateMetaInfoSnapshot> getMetaInfoSnapshots() {
        return StateLayout.PAIR_STATES.stream()
                .map(name -> new RegisteredKeyValueStateBackendMetaInfo<>(
                                StateDescriptor.Type.VALUE,
                                name,
                                VoidNamespaceSerializer.INSTANCE,
                                LongSerializer.INSTANCE)
                        .snapshot())
                .toList();
    }

    @Override
    public KeyValueStateIterator createKVStateIterator() {
        return new Entries();
    }

    @Override
    public KeyGroupRange getKeyGroupRange() {
        return groups;
    }

    @Override
    public TypeSerializer<ProductPair> getKeySerializer() {
        return ProductPairSerializer.INSTANCE;
    }

    @Override
    public StreamCompressionDecorator getStreamCompressionDecorator() {
        return compression;
    }

    @Override
    public void release() {}

    private static byte[] encode(String id) {
        ByteSink text = new ByteSink();
        text.writeText(id);
        return text.toArray();
    }

    /** Flink writes four short pieces for each entry, and each is costly in the compressing stream. */
    private static final class Buffered extends SnappyStreamCompressionDecorator {
        @Override
        protected OutputStream decorateWithCompression(NonClosingOutputStreamDecorator stream) throws IOException {
            return new FastBufferedOutputStream(super.decorateWithCompression(stream));
        }
    }

    /** By key group, and within it by state. */
    private final class Entries implements KeyValueStateIterator {
        private final byte[][] encodedIds =
                Arrays.stream(ids).map(PairSnapshot::encode).toArray(byte[][]::new);
        private int table;
        private int column;
        private int entry = -1;
        private boolean isNewGroup;
        private boolean isNewState;

        Entries() {
            next();
        }

        @Override
        public void next() {
            int tableBefore = table;
            int columnBefore = column;
            seek();
            isNewGroup = table != tableBefore;
            isNewState = isNewGroup || column != columnBefore;
        }

        private void seek() {
            for (entry++; table < tables.length; table++, column = 0) {
                for (; column < PackedPairs.COLUMNS; column++, entry = 0) {
                    for (; entry < tables[table].size(); entry++) {
                        if (tables[table].get(entry, column) != PackedPairs.ABSENT) {
                            return;
                        }
                    }
                }
            }
        }

        @Override
        public byte[] key() {
            byte[] a = encodedIds[tables[table].first(entry)];
            byte[] b = encodedIds[tables[table].second(entry)];
            byte[] key = new byte[1 + a.length + b.length + 1];
            key[0] = (byte) keyGroup();
            System.arraycopy(a, 0, key, 1, a.length);
            System.arraycopy(b, 0, key, 1 + a.length, b.length);
            return key;
        }

        @Override
        public byte[] value() {
            return ByteBuffer.allocate(Long.BYTES)
                    .putLong(tables[table].get(entry, column))
                    .array();
        }

        @Override
        public int keyGroup() {
            return groups.getKeyGroupId(table);
        }

        @Override
        public int kvStateId() {
            return column;
        }

        @Override
        public boolean isNewKeyValueState() {
            return isNewState;
        }

        @Override
        public boolean isNewKeyGroup() {
            return isNewGroup;
        }

        @Override
        public boolean isValid() {
            return table < tables.length;
        }

        @Override
        public void close() {}
    }
}
