package dev.basketrho.stream.backend;

import dev.basketrho.core.ByteSource;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.PackedPairs;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.flink.runtime.state.StateBackend.KeyedStateBackendParameters;
import org.apache.flink.runtime.state.StateSerializerProvider;
import org.apache.flink.runtime.state.metainfo.StateMetaInfoSnapshot;
import org.apache.flink.runtime.state.restore.FullSnapshotRestoreOperation;
import org.apache.flink.runtime.state.restore.KeyGroup;
import org.apache.flink.runtime.state.restore.KeyGroupEntry;
import org.apache.flink.runtime.state.restore.SavepointRestoreResult;
import org.apache.flink.runtime.state.restore.ThrowingIterator;
import org.apache.flink.util.StateMigrationException;

/** Reads the entries that {@link PairSnapshot} describes, whichever backend wrote them. */
record PairRestore(PairStore store, TextCache ids) {

    static void into(PairStore store, KeyedStateBackendParameters<ProductPair> parameters)
            throws IOException, StateMigrationException {
        PairRestore restore = new PairRestore(store, new TextCache());
        try (ThrowingIterator<SavepointRestoreResult> files = new FullSnapshotRestoreOperation<>(
                        store.groups,
                        parameters.getEnv().getUserCodeClassLoader().asClassLoader(),
                        parameters.getStateHandles(),
                        StateSerializerProvider.fromNewRegisteredSerializer(parameters.getKeySerializer()))
                .restore()) {
            while (files.hasNext()) {
                restore.read(files.next());
            }
        }
    }

    private void read(SavepointRestoreResult file) throws IOException, StateMigrationException {
        try (ThrowingIterator<KeyGroup> groups = file.getRestoredKeyGroups()) {
            int[] columns = file.getStateMetaInfoSnapshots().stream()
                    .mapToInt(PairRestore::columnOf)
                    .toArray();
            while (groups.hasNext()) {
                read(groups.next(), columns);
            }
        }
    }

    private static int columnOf(StateMetaInfoSnapshot state) {
        int column = StateLayout.PAIR_STATES.indexOf(state.getName());
        if (column < 0) {
            throw new IllegalStateException(
                    "The pair counts come with a state that this release does not know: " + state.getName());
        }
        return column;
    }

    private void read(KeyGroup group, int[] columns) throws IOException, StateMigrationException {
        PackedPairs table = store.tableOf(group.getKeyGroupId());
        try (ThrowingIterator<KeyGroupEntry> entries = group.getKeyGroupEntries()) {
            int entry = PackedPairs.NO_ENTRY;
            while (entries.hasNext()) {
                KeyGroupEntry stored = entries.next();
                ByteSource key = new ByteSource(stored.getKey(), 1);
                long code = store.codeOf(key.readText(ids), key.readText(ids));
                entry = table.find(code, entry + 1);
                entry = entry == PackedPairs.NO_ENTRY ? table.add(code) : entry;
                table.set(
                        entry,
                        columns[stored.getKvStateId()],
                        ByteBuffer.wrap(stored.getValue()).getLong());
            }
        }
    }
}
