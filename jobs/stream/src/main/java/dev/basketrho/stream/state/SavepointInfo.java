package dev.basketrho.stream.state;

import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.BadInputException;
import dev.basketrho.stream.StreamSettings;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.state.DefaultOperatorStateBackendBuilder;
import org.apache.flink.runtime.state.IncrementalKeyedStateHandle;
import org.apache.flink.runtime.state.KeyGroupsStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.OperatorStateBackend;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.runtime.SavepointLoader;

/** What a savepoint says of itself. Reading it takes no job, so a wrong one is refused before any work starts.
 *
 * @param nativeRocksDb whether it is in RocksDB's own format, which no other backend reads
 */
public record SavepointInfo(
        Path path, long checkpointId, boolean nativeRocksDb, Manifest manifest, Map<Total, Long> totals) {
    public static final String METADATA_FILE = "_metadata";

    /** Takes a savepoint, its metadata file, or the output folder of a run that left one. */
    public static SavepointInfo read(Path given) {
        Path path = locate(given);
        try {
            CheckpointMetadata metadata =
                    SavepointLoader.loadSavepointMetadata(path.toAbsolutePath().toString());
            Map<OperatorID, OperatorState> operators = metadata.getOperatorStates().stream()
                    .collect(Collectors.toMap(OperatorState::getOperatorID, operator -> operator));
            requireKnownFormat(path, list(operators, StateLayout.LINES_UID, StateLayout.formatVersion()));
            List<KeyedStateHandle> keyed = operators.values().stream()
                    .flatMap(operator -> operator.getStates().stream())
                    .flatMap(subtask -> subtask.getManagedKeyedState().stream())
                    .toList();
            requireWholeFiles(keyed);
            Map<Total, Long> totals = new EnumMap<>(Total.class);
            for (Total total : Total.values()) {
                totals.put(
                        total,
                        list(operators, total.operatorUid(), StateLayout.total(total)).stream()
                                .mapToLong(part -> part)
                                .sum());
            }
            Manifest manifest = list(operators, StateLayout.LINES_UID, StateLayout.manifest())
                    .get(0);
            return new SavepointInfo(
                    path,
                    metadata.getCheckpointId(),
                    keyed.stream().anyMatch(IncrementalKeyedStateHandle.class::isInstance),
                    manifest,
                    totals);
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            throw new BadInputException(
                    path + ": the savepoint is damaged or incomplete."
                            + " Copy its whole folder again, or make a new one with `basketrho stream`.",
                    e);
        }
    }

    public long total(Total total) {
        return totals.getOrDefault(total, 0L);
    }

    public long linesRejected() {
        return total(Total.LINES_UNUSABLE) + total(Total.LINES_IN_OVERSIZE_BASKETS);
    }

    public StreamSettings settings() {
        return StreamSettings.of(manifest);
    }

    /** The Flink settings without which it cannot be read. */
    public Configuration requiredConfiguration() {
        return nativeRocksDb
                ? new Configuration().set(StateBackendOptions.STATE_BACKEND, "rocksdb")
                : new Configuration();
    }

    /** The path as Flink wants it. */
    public String pointer() {
        return path.toAbsolutePath().toString();
    }

    private static Path locate(Path given) {
        Path parent = given.toAbsolutePath().getParent();
        if (parent != null && given.endsWith(METADATA_FILE) && Files.isRegularFile(given)) {
            return parent;
        }
        return Stream.of(given, given.resolve("savepoint"))
                .filter(folder -> Files.isRegularFile(folder.resolve(METADATA_FILE)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(given
                        + (Files.exists(given)
                                ? ": this is not a savepoint, as it has no _metadata file."
                                : ": there is no such savepoint.")
                        + " Give the savepoint folder that `basketrho stream` left in its --out."));
    }

    private static void requireKnownFormat(Path path, List<Integer> versions) {
        if (versions.isEmpty()) {
            throw new BadInputException(
                    path + ": this savepoint is from another Flink job. Give one that basketrho wrote.");
        }
        if (versions.get(0) > StateLayout.FORMAT_VERSION) {
            throw new BadInputException(path + ": the savepoint has format version " + versions.get(0)
                    + ", and this basketrho reads up to " + StateLayout.FORMAT_VERSION + ". Use a newer basketrho.");
        }
    }

    private static void requireWholeFiles(List<KeyedStateHandle> handles) throws IOException {
        for (KeyedStateHandle handle : handles) {
            if (handle instanceof KeyGroupsStateHandle groups
                    && groups.getDelegateStateHandle() instanceof FileStateHandle file) {
                if (file.getFilePath()
                                .getFileSystem()
                                .getFileStatus(file.getFilePath())
                                .getLen()
                        < file.getStateSize()) {
                    throw new EOFException(file.getFilePath() + " is cut short");
                }
            }
        }
    }

    /** The elements of a list state, from all the operator's subtasks. */
    private static <T> List<T> list(
            Map<OperatorID, OperatorState> operators, String uid, ListStateDescriptor<T> descriptor) throws Exception {
        OperatorState operator = operators.get(OperatorIdentifier.forUid(uid).getOperatorId());
        if (operator == null) {
            return List.of();
        }
        List<OperatorStateHandle> handles = operator.getStates().stream()
                .flatMap(subtask -> subtask.getManagedOperatorState().stream())
                .toList();
        try (CloseableRegistry streams = new CloseableRegistry();
                OperatorStateBackend backend = new DefaultOperatorStateBackendBuilder(
                                SavepointInfo.class.getClassLoader(), new ExecutionConfig(), false, handles, streams)
                        .build()) {
            List<T> elements = new ArrayList<>();
            backend.getListState(descriptor).get().forEach(elements::add);
            return elements;
        }
    }
}
