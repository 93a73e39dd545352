package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** For surveyed files: holds each window open until every basket that began in it is complete. */
public final class PatientAssembler extends BasketAssembler implements OneInputStreamOperator<Basket, Basket> {
    private static final long serialVersionUID = 1;

    /** A basket that lines from this time on could join stays in the savepoint, for the input that follows. */
    private final long joinableFrom;

    private PatientAssembler(StreamSettings settings, long latestSale) {
        super(settings, settings.windows(latestSale));
        long beyondGap = Math.max(
                0, settings.retention().baskets().minus(settings.basketGap()).toMillis());
        joinableFrom = latestSale == Long.MIN_VALUE ? latestSale : latestSale - beyondGap;
    }

    public static SingleOutputStreamOperator<Basket> assemble(
            DataStream<Basket> pieces, StreamSettings settings, long latestSale) {
        return pieces.keyBy(Basket::id, Types.STRING)
                .transform(StateLayout.BASKETS_UID, Basket.TYPE, new PatientAssembler(settings, latestSale))
                .uid(StateLayout.BASKETS_UID);
    }

    @Override
    long appointmentFor(OpenBaskets lines) {
        return Math.min(Basket.earliest(lines.getWaiting()), Basket.earliest(lines.getSettled()));
    }

    @Override
    public void processElement(StreamRecord<Basket> record) throws IOException {
        Basket piece = record.getValue();
        OpenBaskets lines = linesOfCurrentId();
        if (piece.time() < appointmentFor(lines)) {
            agenda.add(new Appointment(piece.time(), piece.id()));
        }
        lines.getWaiting().addAll(piece.lines());
        open.update(lines);
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        long complete = mark.getTimestamp();
        List<Appointment> postponed = new ArrayList<>();
        while (!agenda.isEmpty() && agenda.peek().time() + rules.gapMillis() <= complete) {
            Appointment due = agenda.remove();
            if (postponed.isEmpty()) {
                closeWindowsThrough(due.time() - 1);
            }
            settle(due, complete).ifPresent(postponed::add);
        }
        agenda.addAll(postponed);
        closeWindowsThrough(
                agenda.isEmpty() ? complete : Math.min(complete, agenda.peek().time() - 1));
    }

    /** Returns the next appointment for the basket id, if it needs one. */
    private Optional<Appointment> settle(Appointment due, long complete) throws IOException {
        setCurrentKey(due.basketId());
        OpenBaskets lines = open.value();
        if (lines == null || appointmentFor(lines) != due.time()) {
            return Optional.empty();
        }
        BasketRules.Outcome outcome = rules.settle(due.basketId(), lines, complete, joinableFrom);
        return carryOut(outcome) && complete != Long.MAX_VALUE
                ? Optional.of(new Appointment(appointmentFor(outcome.stillOpen()), due.basketId()))
                : Optional.empty();
    }
}
