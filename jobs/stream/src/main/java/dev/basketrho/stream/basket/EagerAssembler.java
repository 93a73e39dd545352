package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;

/**
 * For live input: counts a basket as soon as the watermark reaches it, so that no window waits for the basket gap, and
 * counts it again whole if a straggler joins it. The second input comes from the {@link SilenceClock}.
 */
@Internal
public final class EagerAssembler extends BasketAssembler
        implements TwoInputStreamOperator<Basket, Long, CountedBasket> {
    /** Has an element in each window that is to be closed even if it gets no basket. */
    public static final OutputTag<Boolean> REQUESTED_WINDOWS = new OutputTag<>("requested-windows", Types.BOOLEAN);

    private static final long serialVersionUID = 1;

    private static final int MOST_NUMBERED = 500_000;

    private final long keepMillis;
    private long complete = Long.MIN_VALUE;
    private long closedBySilence = Long.MIN_VALUE;
    private boolean inputIsSilent;

    private EagerAssembler(StreamSettings settings, Windows windows, InputNames inputs) {
        super(settings, windows, inputs, false);
        keepMillis = Math.max(rules.gapMillis(), settings.retention().baskets().toMillis());
    }

    public static SingleOutputStreamOperator<CountedBasket> assemble(
            DataStream<Basket> pieces, DataStream<Long> silence, StreamSettings settings, Windows windows) {
        return assemble(pieces, silence, settings, windows, InputNames.FILES);
    }

    public static SingleOutputStreamOperator<CountedBasket> assemble(
            DataStream<Basket> pieces,
            DataStream<Long> silence,
            StreamSettings settings,
            Windows windows,
            InputNames inputs) {
        return pieces.keyBy(Basket::id, Types.STRING)
                .connect(silence.broadcast())
                .transform(StateLayout.BASKETS_UID, Basket.COUNTED_TYPE, new EagerAssembler(settings, windows, inputs))
                .uid(StateLayout.BASKETS_UID);
    }

    @Override
    long appointmentFor(OpenBaskets lines) {
        long forget = rules.firstToForget(lines);
        return Math.min(
                Basket.earliest(lines.getWaiting()), forget == Long.MAX_VALUE ? forget : forget + keepMillis + 1);
    }

    @Override
    public void processElement1(StreamRecord<Basket> record) throws IOException {
        Basket piece = record.getValue();
        OpenBaskets lines = linesOfCurrentId();
        books.add(piece.lines(), BookEntry.WAITING, 1);
        long before = appointmentFor(lines);
        long now = Math.max(complete, keeper.openFrom());
        if (piece.time() < now) {
            lines.setLateAtMs(now);
        }
        lines.getWaiting().addAll(piece.lines());
        open.update(lines);
        long after = appointmentFor(lines);
        if (after != before) {
            agenda.add(new Appointment(after, piece.id()));
        }
    }

    @Override
    public void processElement2(StreamRecord<Long> windowRequest) {
        if (keeper.openFrom() != Long.MIN_VALUE) {
            output.collect(REQUESTED_WINDOWS, new StreamRecord<>(true, keeper.windowEndFor(Long.MIN_VALUE) - 1));
        }
    }

    @Override
    public void processWatermark1(Watermark mark) throws IOException {
        advanceTo(mark.getTimestamp());
    }

    @Override
    public void processWatermark2(Watermark mark) throws IOException {
        closedBySilence = mark.getTimestamp();
        followSilence();
    }

    /** Idleness ends here: after this operator, a watermark always means that a window is complete. */
    @Override
    protected void processWatermarkStatus(WatermarkStatus status, int input) throws IOException {
        if (input == 0) {
            inputIsSilent = status.isIdle();
            followSilence();
        }
    }

    /** The clock's word may overtake lines that are still on their way. */
    private void followSilence() throws IOException {
        if (inputIsSilent) {
            advanceTo(closedBySilence);
        }
    }

    /** Late lines move no watermark, and would pile up while nothing else comes. */
    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        advanceTo(complete);
        reporter.logDoubts();
    }

    private void advanceTo(long time) throws IOException {
        complete = Math.max(complete, time);
        if (complete == Long.MIN_VALUE) {
            return;
        }
        // The end of the input forgets nothing, as a later run may go on.
        boolean ended = complete == Long.MAX_VALUE;
        long forgetThrough = ended ? Long.MIN_VALUE : complete - keepMillis - 1;
        while (!agenda.isEmpty() && agenda.peek().time() <= complete) {
            Appointment due = agenda.remove();
            setCurrentKey(due.basketId());
            OpenBaskets lines = open.value();
            // A time to forget may lie after the last sale, and must close no window there.
            if (!ended || (lines != null && Basket.earliest(lines.getWaiting()) == due.time())) {
                closeWindowsThrough(due.time() - 1);
            }
            if (lines != null && appointmentFor(lines) == due.time()) {

                BasketRules.Outcome outcome = rules.settleEagerly(due.basketId(), lines, complete, forgetThrough);
                if (carryOut(due.basketId(), lines, outcome) && !ended) {
                    agenda.add(new Appointment(appointmentFor(outcome.stillOpen()), due.basketId()));
                }
            }
        }
        closeWindowsThrough(complete);
        // Over the years, ids come and go.
        if (numbering.size() > MOST_NUMBERED) {
            numbering = new Numbering();
        }
    }
}
