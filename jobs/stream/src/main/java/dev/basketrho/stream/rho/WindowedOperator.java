package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Holds records until their window is complete, and then closes one window after another. */
@Internal
public abstract class WindowedOperator<I, O> extends AbstractStreamOperator<O> implements OneInputStreamOperator<I, O> {
    private static final long serialVersionUID = 1L;

    /** By the timestamp of their window. */
    private final TreeMap<Long, List<I>> held = new TreeMap<>();

    private long watermark = Long.MIN_VALUE;

    /** The timestamp is the window's last millisecond. */
    protected abstract void closeWindow(long timestamp, List<I> records) throws IOException;

    @Override
    public void processElement(StreamRecord<I> record) {
        heldFor(record.getTimestamp()).add(record.getValue());
    }

    /** Asking also makes sure that the window is closed, even if it stays empty. */
    final List<I> heldFor(long timestamp) {
        if (timestamp <= watermark) {
            throw new IllegalStateException(
                    "A record came for the closed window " + Instant.ofEpochMilli(timestamp + 1));
        }
        return held.computeIfAbsent(timestamp, first -> new ArrayList<>());
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        while (!held.isEmpty() && held.firstKey() <= mark.getTimestamp()) {
            Map.Entry<Long, List<I>> window = held.pollFirstEntry();
            closeWindow(window.getKey(), window.getValue());
            advanceTo(window.getKey());
        }
        advanceTo(mark.getTimestamp());
    }

    /** Whether no window waits to be closed. A window that is being closed does not count. */
    final boolean holdsNothing() {
        return held.isEmpty();
    }

    /** Selects a window's records of one type, for an operator whose input has several. */
    protected final <T extends I> Stream<T> only(Class<T> type, List<I> records) {
        return records.stream().filter(type::isInstance).map(type::cast);
    }

    private void advanceTo(long time) {
        if (time > watermark) {
            watermark = time;
            output.emitWatermark(new Watermark(time));
        }
    }

    /**
     * For an operator after the tiles. At an aligned barrier all the tiles have seen the same watermarks, and so have
     * closed the same windows; that is why what is held here needs no place in the checkpoint.
     */
    protected final void requireNothingHeld() {
        if (!held.isEmpty()) {
            throw new IllegalStateException("A checkpoint fell inside a window. The job needs aligned checkpoints.");
        }
    }
}
