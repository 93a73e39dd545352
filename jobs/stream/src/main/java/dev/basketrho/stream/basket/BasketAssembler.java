package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Gathers lines by basket id, and holds each window open until every basket that began in it is complete. */
public final class BasketAssembler extends AbstractStreamOperator<Basket>
        implements OneInputStreamOperator<Basket, Basket> {
    private static final long serialVersionUID = 1L;

    private record Appointment(long firstLine, String basketId) {}

    private final BasketRules rules;
    private final Windows windows;
    private final long latestSale;

    private transient ValueState<OpenBaskets> open;
    private transient ListState<WindowClock> clocks;
    private transient WindowKeeper keeper;
    private transient RunningTotal baskets;
    private transient RunningTotal oversizeLines;

    /** Stands in for a timer a basket: it also tells the earliest open one, and is rebuilt from the keyed state. */
    private transient PriorityQueue<Appointment> agenda;

    BasketAssembler(StreamSettings settings, long latestSale) {
        rules = new BasketRules(settings.basketGap().toMillis(), settings.maxBasketSize());
        windows = settings.windows(latestSale);
        this.latestSale = latestSale;
    }

    public static SingleOutputStreamOperator<Basket> assemble(
            DataStream<Basket> pieces, StreamSettings settings, long latestSale) {
        return pieces.keyBy(Basket::id, Types.STRING)
                .transform(StateLayout.BASKETS_UID, Basket.TYPE, new BasketAssembler(settings, latestSale))
                .uid(StateLayout.BASKETS_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        OperatorStateStore store = context.getOperatorStateStore();
        baskets = new RunningTotal(Total.BASKETS, store, getRuntimeContext());
        oversizeLines = new RunningTotal(Total.LINES_IN_OVERSIZE_BASKETS, store, getRuntimeContext());
        clocks = store.getUnionListState(StateLayout.windowClock());
        List<WindowClock> restored = new ArrayList<>();
        clocks.get().forEach(restored::add);
        keeper = new WindowKeeper(windows, restored);
        open = context.getKeyedStateStore().getState(StateLayout.openBaskets());
        agenda = new PriorityQueue<>(Comparator.comparingLong(Appointment::firstLine));
        Keys.<String>forEach(
                this, StateLayout.openBaskets(), id -> agenda.add(new Appointment(firstLine(open.value()), id)));
    }

    @Override
    public void processElement(StreamRecord<Basket> record) throws IOException {
        Basket piece = record.getValue();
        OpenBaskets lines = open.value();
        if (lines == null || piece.time() < firstLine(lines)) {
            agenda.add(new Appointment(piece.time(), piece.id()));
        }
        if (lines == null) {
            lines = new OpenBaskets(new ArrayList<>(piece.lines().size()), new ArrayList<>(0));
        }
        lines.getWaiting().addAll(piece.lines());
        open.update(lines);
    }

    @Override
    public void processWatermark(Watermark mark) throws IOException {
        long complete = mark.getTimestamp();
        List<Appointment> postponed = new ArrayList<>();
        while (!agenda.isEmpty() && agenda.peek().firstLine + rules.gapMillis() <= complete) {
            Appointment due = agenda.remove();
            if (postponed.isEmpty()) {
                closeWindowsThrough(due.firstLine - 1);
            }
            settle(due, complete).ifPresent(postponed::add);
        }
        agenda.addAll(postponed);
        closeWindowsThrough(agenda.isEmpty() ? complete : Math.min(complete, agenda.peek().firstLine - 1));
    }

    /** Returns the next appointment for the basket id, if it needs one. */
    private Optional<Appointment> settle(Appointment due, long complete) throws IOException {
        setCurrentKey(due.basketId);
        OpenBaskets lines = open.value();
        if (lines == null || firstLine(lines) != due.firstLine) {
            return Optional.empty();
        }
        BasketRules.Outcome outcome = rules.settle(due.basketId, lines, complete, latestSale);
        for (Basket basket : outcome.counted()) {
            baskets.add(basket.weight());
            output.collect(new StreamRecord<>(basket, keeper.windowEndFor(basket.time()) - 1));
        }
        oversizeLines.add(outcome.rejected().size());
        outcome.rejected().forEach(line -> output.collect(LineReader.REJECTED, new StreamRecord<>(line)));
        long next = firstLine(outcome.stillOpen());
        if (next == Long.MAX_VALUE) {
            open.clear();
            return Optional.empty();
        }
        open.update(outcome.stillOpen());
        return complete == Long.MAX_VALUE ? Optional.empty() : Optional.of(new Appointment(next, due.basketId));
    }

    private void closeWindowsThrough(long time) {
        keeper.advanceTo(time).ifPresent(watermark -> output.emitWatermark(new Watermark(watermark)));
    }

    private static long firstLine(OpenBaskets lines) {
        return Math.min(Basket.earliest(lines.getWaiting()), Basket.earliest(lines.getSettled()));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        clocks.update(List.of(keeper.clock()));
        baskets.save();
        oversizeLines.save();
    }
}
