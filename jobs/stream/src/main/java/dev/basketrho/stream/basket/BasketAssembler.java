package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.Bookkeeper;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Gathers lines by basket id, and stamps each basket with its window. Its subclasses say when a basket is counted. */
abstract class BasketAssembler extends AbstractStreamOperator<CountedBasket> {
    /** When a basket id is next to be looked at. One that no longer matches the id's state is stale. */
    record Appointment(long time, String basketId) {}

    final BasketRules rules;
    private final Windows windows;
    private final InputNames inputs;
    transient ValueState<OpenBaskets> open;
    transient WindowKeeper keeper;
    transient Numbering numbering;
    transient RunningTotal redelivered;
    transient Bookkeeper books;

    /** Stands in for a timer a basket: it also tells the earliest open one, and is rebuilt from the keyed state. */
    transient PriorityQueue<Appointment> agenda;

    private transient ListState<WindowClock> clocks;
    private transient RunningTotal baskets;
    private transient RunningTotal late;
    private transient RunningTotal oversizeLines;

    BasketAssembler(StreamSettings settings, Windows windows, InputNames inputs) {
        this.inputs = inputs;
        rules = new BasketRules(settings.basketGap().toMillis(), settings.maxBasketSize());
        this.windows = windows;
    }

    /** The largest long if there are no lines. */
    abstract long appointmentFor(OpenBaskets lines);

    @Override
    public final void initializeState(StateInitializationContext context) throws Exception {
        OperatorStateStore store = context.getOperatorStateStore();
        baskets = new RunningTotal(Total.BASKETS, store, getRuntimeContext());
        late = new RunningTotal(Total.BASKETS_LATE, store, getRuntimeContext());
        oversizeLines = new RunningTotal(Total.LINES_IN_OVERSIZE_BASKETS, store, getRuntimeContext());
        redelivered = new RunningTotal(Total.LINES_REDELIVERED, store, getRuntimeContext());
        clocks = store.getUnionListState(StateLayout.windowClock());
        List<WindowClock> restored = new ArrayList<>();
        clocks.get().forEach(restored::add);
        keeper = new WindowKeeper(windows, restored);
        numbering = new Numbering();
        open = context.getKeyedStateStore().getState(StateLayout.openBaskets());
        agenda = new PriorityQueue<>(Comparator.comparingLong(Appointment::time));
        books = new Bookkeeper(inputs, store, getRuntimeContext());
        Keys.<String>forEach(this, StateLayout.openBaskets(), id -> {
            OpenBaskets lines = open.value();
            agenda.add(new Appointment(appointmentFor(lines), id));
            lines.getWaiting().forEach(books::noteRestored);
        });
    }

    final OpenBaskets linesOfCurrentId() throws IOException {
        OpenBaskets lines = open.value();
        return lines != null ? lines : new OpenBaskets(new ArrayList<>(), new ArrayList<>(0), Long.MIN_VALUE);
    }

    /** Sends what was counted or rejected, and keeps the rest. Returns whether there is a rest. */
    final boolean carryOut(OpenBaskets before, BasketRules.Outcome outcome) throws IOException {
        books.add(before.getWaiting(), BookEntry.WAITING, -1);
        books.add(outcome.stillOpen().getWaiting(), BookEntry.WAITING, 1);
        outcome.counted().forEach(basket -> books.add(basket.lines(), BookEntry.COUNTED, basket.weight()));
        outcome.rejected().forEach(line -> books.of(line.getSource()).add(BookEntry.REJECTED, 1));
        outcome.counted().forEach(basket -> count(basket.counted(numbering)));
        oversizeLines.add(outcome.rejected().size());
        outcome.rejected().forEach(line -> output.collect(LineReader.REJECTED, new StreamRecord<>(line)));
        OpenBaskets rest = outcome.stillOpen();
        if (rest.getWaiting().isEmpty() && rest.getSettled().isEmpty()) {
            open.clear();
            return false;
        }
        open.update(rest);
        return true;
    }

    final void count(CountedBasket basket) {
        long windowEnd = keeper.windowEndFor(basket.time());
        baskets.add(basket.weight());
        if (basket.weight() > 0 && basket.time() < keeper.openFrom() && windowEnd > windows.endOf(basket.time())) {
            late.add(1);
        }
        output.collect(new StreamRecord<>(basket, windowEnd - 1));
    }

    final void closeWindowsThrough(long time) {
        keeper.advanceTo(time).ifPresent(watermark -> output.emitWatermark(new Watermark(watermark)));
    }

    @Override
    public final void snapshotState(StateSnapshotContext context) throws Exception {
        clocks.update(List.of(keeper.clock()));
        for (RunningTotal total : List.of(baskets, late, oversizeLines, redelivered)) {
            total.save();
        }
        books.save(context.getCheckpointId());
    }

    @Override
    public final void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        books.publish(checkpointId);
    }
}
