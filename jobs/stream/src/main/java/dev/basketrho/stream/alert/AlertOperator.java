package dev.basketrho.stream.alert;

import dev.basketrho.avro.Alert;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.ProductName;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.ThreadSafeSimpleCounter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** Gives findings their products' names, keeps the latest alerts for the report, and hands them to Alertmanager. */
public final class AlertOperator extends AbstractStreamOperator<Alert>
        implements TwoInputStreamOperator<Finding, ProductName, Alert> {
    private static final long serialVersionUID = 1;
    private static final int MOST_KEPT = 1_000;

    private final AlertSettings settings;
    private transient ListState<Alert> savedHistory;
    private transient BroadcastState<String, String> names;
    private transient Deque<Alert> history;
    private transient List<Alert> sinceCheckpoint;
    private transient NavigableMap<Long, List<Alert>> byCheckpoint;
    private transient @Nullable Alertmanager alertmanager;

    private AlertOperator(AlertSettings settings) {
        this.settings = settings;
    }

    public static DataStream<Alert> announce(
            DataStream<Finding> findings, DataStream<ProductName> names, AlertSettings settings) {
        return findings.connect(names)
                .transform(StateLayout.ALERTS_UID, new AvroTypeInfo<>(Alert.class), new AlertOperator(settings))
                .uid(StateLayout.ALERTS_UID)
                .setParallelism(1);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        savedHistory = context.getOperatorStateStore().getListState(StateLayout.alertHistory());
        names = context.getOperatorStateStore().getBroadcastState(StateLayout.productNames());
        history = new ArrayDeque<>();
        savedHistory.get().forEach(history::add);
        sinceCheckpoint = new ArrayList<>();
        byCheckpoint = new TreeMap<>();
        Counter undelivered =
                Metrics.of(getRuntimeContext()).counter("alerts_undelivered", new ThreadSafeSimpleCounter());
        URI url = settings.alertmanager();
        alertmanager = url == null ? null : new Alertmanager(url, Duration.ofSeconds(1), undelivered::inc);
    }

    @Override
    public void processElement1(StreamRecord<Finding> finding) {
        Alert alert = finding.getValue().toAlert(Instant.ofEpochMilli(finding.getTimestamp() + 1), this::nameOf);
        history.add(alert);
        if (history.size() > MOST_KEPT) {
            history.remove();
        }
        sinceCheckpoint.add(alert);
        output.collect(new StreamRecord<>(alert, finding.getTimestamp()));
    }

    private String nameOf(String id) {
        try {
            String name = settings.names().getOrDefault(id, names.get(id));
            return name == null || name.equals(id) ? id : name + " (" + id + ")";
        } catch (Exception e) {
            throw new FlinkRuntimeException(e);
        }
    }

    @Override
    public void processElement2(StreamRecord<ProductName> named) throws Exception {
        names.put(named.getValue().id(), named.getValue().name());
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        savedHistory.update(List.copyOf(history));
        if (!sinceCheckpoint.isEmpty()) {
            byCheckpoint.put(context.getCheckpointId(), sinceCheckpoint);
            sinceCheckpoint = new ArrayList<>();
        }
    }

    /** Only now can no restore find these alerts again. */
    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        Map<Long, List<Alert>> committed = byCheckpoint.headMap(checkpointId, true);
        if (alertmanager != null) {
            committed.values().forEach(alertmanager::send);
        }
        committed.clear();
    }

    @Override
    public void close() throws Exception {
        super.close();
        if (alertmanager != null) {
            alertmanager.close();
        }
    }
}
