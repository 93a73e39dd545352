package dev.basketrho.stream.alert;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.DeploymentName;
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
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.ThreadSafeSimpleCounter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** Turns findings into alerts, keeps the latest for the report, and hands them to the Alertmanager client. */
@Internal
public final class AlertOperator extends AbstractStreamOperator<Alert>
        implements TwoInputStreamOperator<Finding, ProductName, Alert> {
    private static final long serialVersionUID = 1;
    private static final int MAX_HISTORY = 1_000;

    private final AlertSettings settings;
    private final Map<String, String> labels;
    private transient ListState<Alert> savedHistory;
    private transient ListState<Alert> savedUndelivered;
    private transient BroadcastState<String, String> names;
    private transient Deque<Alert> history;
    private transient @Nullable AlertmanagerClient alertmanager;

    /** The findings that wait until the products' names for their window have arrived. */
    private transient List<StreamRecord<Finding>> waiting;

    private long namesWatermark = Long.MIN_VALUE;

    private AlertOperator(AlertSettings settings, Map<String, String> labels) {
        this.settings = settings;
        this.labels = labels;
    }

    public static DataStream<Alert> announce(
            DataStream<Finding> findings, DataStream<ProductName> names, AlertSettings settings) {
        Map<String, String> labels =
                DeploymentName.labels(findings.getExecutionEnvironment().getConfiguration());
        return findings.connect(names)
                .transform(StateLayout.ALERTS_UID, new AvroTypeInfo<>(Alert.class), new AlertOperator(settings, labels))
                .uid(StateLayout.ALERTS_UID)
                .setParallelism(1);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        savedHistory = context.getOperatorStateStore().getListState(StateLayout.alertHistory());
        savedUndelivered = context.getOperatorStateStore().getListState(StateLayout.undeliveredAlerts());
        names = context.getOperatorStateStore().getBroadcastState(StateLayout.productNames());
        waiting = new ArrayList<>();
        history = new ArrayDeque<>();
        savedHistory.get().forEach(history::add);
        MetricGroup metrics = Metrics.of(getRuntimeContext());
        Counter undelivered = metrics.counter("alerts_undelivered", new ThreadSafeSimpleCounter());
        URI url = settings.alertmanager();
        if (url != null) {
            AlertmanagerClient started = new AlertmanagerClient(url, labels, Duration.ofSeconds(1), undelivered::inc);
            savedUndelivered.get().forEach(started::add);
            started.releaseAll();
            metrics.gauge("alerts_waiting", () -> started.undelivered().size());
            alertmanager = started;
        }
    }

    @Override
    public void processElement1(StreamRecord<Finding> finding) {
        waiting.add(new StreamRecord<>(finding.getValue(), finding.getTimestamp()));
        announceThrough(namesWatermark);
    }

    @Override
    public void processElement2(StreamRecord<ProductName> record) throws Exception {
        ProductName named = record.getValue();
        if (!named.name().isEmpty()) {
            names.put(named.id(), named.name());
        }
    }

    @Override
    public void processWatermark2(Watermark mark) throws Exception {
        namesWatermark = mark.getTimestamp();
        announceThrough(namesWatermark);
        super.processWatermark2(mark);
    }

    /** At the end of the input the last alerts go at once, so that the savepoint does not hold them to be sent again. */
    @Override
    public void processWatermark(Watermark mark) throws Exception {
        if (alertmanager != null && mark.getTimestamp() == Long.MAX_VALUE) {
            alertmanager.releaseAll();
            alertmanager.awaitDelivery();
        }
        super.processWatermark(mark);
    }

    /** At a barrier no name is still on its way, so every waiting finding can be sent, and none need be stored. */
    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        announceThrough(Long.MAX_VALUE);
    }

    private void announceThrough(long time) {
        waiting.stream().filter(finding -> finding.getTimestamp() <= time).forEachOrdered(this::announce);
        waiting.removeIf(finding -> finding.getTimestamp() <= time);
    }

    private void announce(StreamRecord<Finding> finding) {
        Alert alert = finding.getValue().toAlert(Instant.ofEpochMilli(finding.getTimestamp() + 1), this::nameOf);
        history.add(alert);
        if (history.size() > MAX_HISTORY) {
            history.remove();
        }
        if (alertmanager != null) {
            alertmanager.add(alert);
        }
        output.collect(new StreamRecord<>(alert, finding.getTimestamp()));
    }

    private String nameOf(String id) {
        try {
            String inCatalog = settings.describe(id).name();
            return Finding.mention(id, inCatalog.isEmpty() ? names.get(id) : inCatalog);
        } catch (Exception e) {
            throw new FlinkRuntimeException(e);
        }
    }

    /** A run with no Alertmanager leaves the undelivered alerts for one that has. */
    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        savedHistory.update(List.copyOf(history));
        if (alertmanager != null) {
            savedUndelivered.update(alertmanager.undelivered());
            alertmanager.noteCheckpoint(context.getCheckpointId());
        }
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        if (alertmanager != null) {
            alertmanager.releaseThrough(checkpointId);
        }
    }

    @Override
    public void close() throws Exception {
        super.close();
        if (alertmanager != null) {
            alertmanager.close();
        }
    }
}
